import { Box, Button, Group, Stack, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconLink, IconPencil, IconUnlink } from '@tabler/icons-react';
import { MAX_PAGE } from '../../../contract/fields.ts';
import type { LinkView } from '../../../contract/methods/links.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send, useRead } from '../../base/api/client.ts';
import { ActionMenu } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Section, StatusBadge } from '../../base/components/display.tsx';
import { Loaded } from '../../base/components/feedback.tsx';
import { ConfirmDialog, FormDialog } from '../../base/components/FormDialog.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useFormat } from '../../base/text/format.ts';
import { AddLinkDialog } from './AddLinkDialog.tsx';
import { useText } from './strings.ts';
import { tieOf, useTieText } from './tie.ts';
import { WhenUnpaidField } from './WhenUnpaidField.tsx';

function ChangeDialog({ link, title }: { link: LinkView; title: string }) {
  const t = useText();
  const common = useCommonText();
  const form = useForm({ initialValues: { whenUnpaid: link.whenUnpaid } });
  const { panelId, resellerId } = link;
  const { tie, value } = tieOf(link);
  return (
    <FormDialog
      title={title}
      submitLabel={common('save')}
      doneMessage={t('changed')}
      form={form}
      onSubmit={(requestId) =>
        send('panels.link', { panelId, resellerId, [tie]: value, ...form.values, requestId })
      }
    >
      <WhenUnpaidField
        value={form.values.whenUnpaid}
        onChange={(whenUnpaid) => form.setValues({ whenUnpaid })}
      />
    </FormDialog>
  );
}

function LinkRow({ link }: { link: LinkView }) {
  const t = useText();
  const common = useCommonText();
  const format = useFormat();
  const openDialog = useOpenDialog();
  const title = t('onPanel', { tie: useTieText()(link), panel: link.panelName });
  const change = () => openDialog(<ChangeDialog link={link} title={title} />);
  const end = () =>
    openDialog(
      <ConfirmDialog
        title={t('end.title', { link: title })}
        message={t('end.message', { name: link.resellerName })}
        submitLabel={t('end.action')}
        doneMessage={t('end.done')}
        danger
        onSubmit={(requestId) => send('panels.unlink', { id: link.id, requestId })}
      />,
    );
  return (
    <Group role="listitem" wrap="nowrap" gap="xs">
      <Box flex={1} miw={0}>
        <Group gap="0 8px">
          <Text fw={500} style={{ overflowWrap: 'anywhere' }}>
            {title}
          </Text>
          {!link.started && <StatusBadge tone="warning">{t('notStarted')}</StatusBadge>}
        </Group>
        <Text size="xs" c="dimmed">
          {format.series(t('configs', { count: link.configs }), t(`whenUnpaid.${link.whenUnpaid}Short`))}
        </Text>
      </Box>
      <ActionMenu
        outlined
        actions={[
          { label: common('edit'), icon: IconPencil, onClick: change },
          { label: t('end.action'), icon: IconUnlink, onClick: end, danger: true },
        ]}
      />
    </Group>
  );
}

/** For the operator. */
export function ResellerLinks({ reseller }: { reseller: ResellerView }) {
  const t = useText();
  const openDialog = useOpenDialog();
  const query = useRead('panels.links', { resellerId: reseller.id, limit: MAX_PAGE });
  const [first, ...others] = useRead('panels.usable', {}).data?.items ?? [];
  if (!first) return null;
  const add = (
    <Button
      variant="default"
      leftSection={<IconLink size={15} />}
      onClick={() => openDialog(<AddLinkDialog reseller={reseller} panels={[first, ...others]} />)}
    >
      {t('add.action')}
    </Button>
  );
  return (
    <Section title={t('title')} action={add}>
      <Loaded query={query}>
        {({ items }) =>
          items.length === 0 ? (
            <Text c="dimmed">{t('none', { name: reseller.name })}</Text>
          ) : (
            <Stack role="list" gap="xs">
              {items.map((link) => (
                <LinkRow key={link.id} link={link} />
              ))}
            </Stack>
          )
        }
      </Loaded>
    </Section>
  );
}
