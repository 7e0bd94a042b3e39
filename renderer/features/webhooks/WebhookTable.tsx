import { Button, Text } from '@mantine/core';
import {
  IconKey,
  IconPencil,
  IconPlayerPause,
  IconPlayerPlay,
  IconPlus,
  IconSend,
  IconTrash,
  IconWebhook,
} from '@tabler/icons-react';
import type { WebhookView } from '../../../contract/methods/webhooks.ts';
import { send } from '../../base/api/client.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Ltr, StatusBadge } from '../../base/components/display.tsx';
import { notifyDone, useAction } from '../../base/components/feedback.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { expectSent } from '../notices/test-outcome.ts';
import { DeleteDialog, ReplaceSecretDialog, WebhookDialog } from './dialogs.tsx';
import { useText } from './strings.ts';

function useColumns(): ColumnsOf<'webhooks.list'> {
  const t = useText();
  return [
    {
      id: 'name',
      header: t('name'),
      grow: true,
      cell: ({ name }) => (
        <Text fw={500} truncate>
          {name}
        </Text>
      ),
    },
    {
      id: 'url',
      header: t('url'),
      grow: true,
      visibleFrom: 'sm',
      cell: ({ url }) => (
        <Text truncate>
          <Ltr>{url}</Ltr>
        </Text>
      ),
    },
    {
      id: 'scope',
      header: t('scope'),
      grow: true,
      cell: ({ resellerName }) => <Text truncate>{resellerName ?? t('wholeBook')}</Text>,
    },
    {
      id: 'status',
      header: t('status'),
      cell: ({ enabled }) => (
        <StatusBadge tone={enabled ? 'good' : 'neutral'}>{t(enabled ? 'on' : 'paused')}</StatusBadge>
      ),
    },
  ];
}

export function WebhookTable() {
  const t = useText();
  const common = useCommonText();
  const openDialog = useOpenDialog();
  const edit = (hook?: WebhookView) => openDialog(<WebhookDialog hook={hook} />);
  const toggle = useAction(({ id, enabled }: WebhookView) =>
    send('webhooks.update', { id, enabled: !enabled }),
  );
  const test = useAction(async (id: number) => {
    await expectSent(send('webhooks.sendTest', { id }));
    notifyDone(t('tested'));
  });
  const addButton = (
    <Button leftSection={<IconPlus size={15} />} onClick={() => edit()}>
      {t('add')}
    </Button>
  );
  return (
    <DataTable
      method="webhooks.list"
      columns={useColumns()}
      filters={addButton}
      empty={{ icon: IconWebhook, title: t('emptyTitle'), hint: t('emptyHint'), action: addButton }}
      onOpen={edit}
      rowActions={(hook) => [
        { label: common('edit'), icon: IconPencil, onClick: () => edit(hook) },
        { label: t('test'), icon: IconSend, onClick: () => test.mutate(hook.id) },
        {
          label: t(hook.enabled ? 'pause' : 'resume'),
          icon: hook.enabled ? IconPlayerPause : IconPlayerPlay,
          onClick: () => toggle.mutate(hook),
        },
        {
          label: t('secret.replace'),
          icon: IconKey,
          onClick: () => openDialog(<ReplaceSecretDialog hook={hook} />),
        },
        'divider',
        {
          label: common('delete'),
          icon: IconTrash,
          danger: true,
          onClick: () => openDialog(<DeleteDialog hook={hook} />),
        },
      ]}
    />
  );
}
