import { Button, Group, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconCheck, IconDownload, IconEye, IconEyeOff } from '@tabler/icons-react';
import type { PanelView } from '../../../contract/methods/panels.ts';
import type { UnknownUserView } from '../../../contract/methods/reconcile.ts';
import { send } from '../../base/api/client.ts';
import type { Action } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Ltr, StatusBadge } from '../../base/components/display.tsx';
import { notifyDone, useAction } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { useFormat } from '../../base/text/format.ts';
import { AdoptionTerms } from './AdoptionTerms.tsx';
import type { ReconcileTableProps } from './DifferenceTable.tsx';
import { OwnerFields, useWithDefaults, type Owner } from './OwnerFields.tsx';
import { Side } from './Side.tsx';
import { useText } from './strings.ts';

const PLAN_PATH = 'rules.0.planId';

interface AdoptProps {
  users: UnknownUserView[];
  panels: PanelView[];
  onDone?: () => void;
}

function AdoptDialog({ users, panels, onDone }: AdoptProps) {
  const panelIds = [...new Set(users.map(({ panelId }) => panelId))];
  const t = useText();
  const form = useForm<{ owner: Owner }>({ initialValues: { owner: {} } });
  const withDefaults = useWithDefaults();

  async function adopt(requestId: string) {
    const rules = [{ ...withDefaults(form.values.owner), ids: users.map(({ id }) => id) }];
    const results = await Promise.all(
      panelIds.map((panelId) =>
        send('unknownUsers.adopt', { panelId, rules, requestId: `${requestId}:${panelId}` }),
      ),
    );
    notifyDone(t('adopted', { count: results.reduce((sum, { total }) => sum + total, 0) }));
    onDone?.();
  }

  return (
    <FormDialog
      title={t('unknown.adoptTitle', { count: users.length, name: users[0]?.username ?? '' })}
      submitLabel={t('unknown.adopt')}
      form={form}
      onSubmit={adopt}
    >
      <OwnerFields
        value={form.values.owner}
        onChange={(owner) => {
          form.clearErrors();
          form.setValues({ owner });
        }}
        planPath={PLAN_PATH}
        planError={form.errors[PLAN_PATH]}
      />
      <AdoptionTerms
        panels={panels.filter(({ id }) => panelIds.includes(id))}
        assigns={form.values.owner.resellerId !== undefined}
      />
    </FormDialog>
  );
}

function useColumns(panels: PanelView[]): ColumnsOf<'unknownUsers.list'> {
  const format = useFormat();
  const t = useText();
  return [
    {
      id: 'user',
      header: t('unknown.user'),
      grow: true,
      cell: (user) => (
        <>
          <Group gap={6} wrap="nowrap">
            <Text fw={500} truncate>
              <Ltr>{user.username}</Ltr>
            </Text>
            {user.fromOtherCopy && (
              <StatusBadge tone="warning" hint={t('unknown.otherCopyHint')}>
                {t('unknown.otherCopy')}
              </StatusBadge>
            )}
          </Group>
          <Text size="xs" c="dimmed" truncate>
            {format.series(panels.find(({ id }) => id === user.panelId)?.name, user.note)}
          </Text>
        </>
      ),
    },
    { id: 'admin', header: t('unknown.admin'), visibleFrom: 'sm', cell: ({ admin }) => <Ltr>{admin}</Ltr> },
    { id: 'terms', header: t('unknown.terms'), cell: (user) => <Side side={user} /> },
  ];
}

export function UnknownUserTable(props: ReconcileTableProps & { ignored: boolean }) {
  const { panels, panelId, filters, ignored } = props;
  const t = useText();
  const openDialog = useOpenDialog();
  const flip = useAction(async (users: UnknownUserView[]) => {
    const { count } = await send('unknownUsers.ignore', {
      ids: users.map(({ id }) => id),
      ignored: !ignored,
    });
    notifyDone(t(ignored ? 'unknown.unignored' : 'unknown.ignored', { count }));
  });
  const actionsOf = (users: UnknownUserView[], onDone?: () => void): Action[] => [
    {
      label: t('unknown.adopt'),
      icon: IconDownload,
      onClick: () => openDialog(<AdoptDialog users={users} panels={panels} onDone={onDone} />),
    },
    {
      label: t(ignored ? 'unknown.unignore' : 'unknown.ignore'),
      icon: ignored ? IconEye : IconEyeOff,
      onClick: () => flip.mutate(users, { onSuccess: onDone }),
    },
  ];
  return (
    <DataTable
      method="unknownUsers.list"
      input={{ panelId, ignored }}
      columns={useColumns(panels)}
      searchLabel={t('unknown.search')}
      filters={filters}
      isFiltered={!ignored && panelId !== undefined && panels.some(({ unknownCount }) => unknownCount > 0)}
      empty={
        ignored
          ? { icon: IconEyeOff, title: t('unknown.ignoredTitle'), hint: t('unknown.ignoredHint') }
          : { icon: IconCheck, title: t('unknown.emptyTitle'), hint: t('unknown.emptyHint') }
      }
      rowActions={(user) => actionsOf([user])}
      renderBulkActions={(users, clear) =>
        actionsOf(users, clear).map(({ label, icon: Glyph, onClick }) => (
          <Button key={label} variant="default" leftSection={<Glyph size={15} />} onClick={onClick}>
            {label}
          </Button>
        ))
      }
    />
  );
}
