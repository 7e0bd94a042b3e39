import { Button, Menu } from '@mantine/core';
import { IconChevronDown, IconDownload } from '@tabler/icons-react';
import { downloadReport } from '../../base/downloads/downloads.ts';
import { useSession } from '../../base/api/session.ts';
import { useAction } from '../../base/components/feedback.tsx';
import type { ReportRequest } from './request.ts';
import { useText } from './strings.ts';

const files = [
  ['comma', { format: 'csv', separator: 'comma' }],
  ['semicolon', { format: 'csv', separator: 'semicolon' }],
  ['xlsx', { format: 'xlsx' }],
  ['pdf', { format: 'pdf' }],
] as const;

export function SaveMenu({ request, disabled }: { request: ReportRequest; disabled: boolean }) {
  const t = useText();
  const { isOperator } = useSession();
  const saving = useAction(downloadReport);
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button
          variant="default"
          disabled={disabled}
          loading={saving.isPending}
          leftSection={<IconDownload size={15} />}
          rightSection={<IconChevronDown size={14} />}
        >
          {t('save.action')}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {files.map(([name, file]) => (
          <Menu.Item key={name} onClick={() => saving.mutate({ ...request, ...file })}>
            {t(`save.${name}`)}
          </Menu.Item>
        ))}
        {isOperator && (
          <>
            <Menu.Divider />
            <Menu.Label>{t('save.wholeBook')}</Menu.Label>
            <Menu.Item onClick={() => saving.mutate({ report: 'transactions', format: 'journal' })}>
              {t('save.journal')}
            </Menu.Item>
          </>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}
