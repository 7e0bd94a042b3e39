import { Button, Group, Menu, Paper } from '@mantine/core';
import { IconChevronDown, IconDownload, IconUser } from '@tabler/icons-react';
import { useSession } from '../../base/api/session.ts';
import { EmptyState, useAction } from '../../base/components/feedback.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { downloadReport } from '../../base/downloads/downloads.tsx';
import { MonthPackButton } from '../../features/invoices/MonthPackButton.tsx';
import { ReportFilters } from './ReportFilters.tsx';
import { ReportView } from './ReportView.tsx';
import { useReportRequest, type ReportRequest } from './request.ts';
import { useText } from './strings.ts';
import classes from './ReportsPage.module.css';

const files = [
  ['comma', { format: 'csv', separator: 'comma' }],
  ['semicolon', { format: 'csv', separator: 'semicolon' }],
  ['xlsx', { format: 'xlsx' }],
  ['pdf', { format: 'pdf' }],
] as const;

function SaveMenu({ request, disabled }: { request: ReportRequest; disabled: boolean }) {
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

export default function ReportsPage() {
  const t = useText();
  const { isOperator } = useSession();
  const { request } = useReportRequest();
  const lacksWallet = request.report === 'statement' && isOperator && request.resellerId === undefined;
  return (
    <>
      <PageHeader title={t('title')} description={t(`hints.${request.report}`)}>
        <SaveMenu request={request} disabled={lacksWallet} />
        <MonthPackButton />
      </PageHeader>
      <Group gap="xs" mb="sm" className={classes.filters}>
        <ReportFilters />
      </Group>
      {lacksWallet ? (
        <Paper withBorder>
          <EmptyState icon={IconUser} title={t('noWallet.title')} hint={t('noWallet.hint')} />
        </Paper>
      ) : (
        <ReportView key={JSON.stringify(request)} request={request} />
      )}
    </>
  );
}
