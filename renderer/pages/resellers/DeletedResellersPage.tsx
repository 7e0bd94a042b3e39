import { Text } from '@mantine/core';
import { IconBook2, IconEraser, IconTrash } from '@tabler/icons-react';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { Dialog, useOpenDialog } from '../../base/components/dialogs.tsx';
import { Ltr } from '../../base/components/display.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { useFormat } from '../../base/text/format.ts';
import { MovementTable } from '../../features/ledger/MovementTable.tsx';
import { ResellerStatus, statusOf } from '../../features/resellers/ResellerStatus.tsx';
import { useText } from '../../features/resellers/strings.ts';

function useColumns(): ColumnsOf<'resellers.list'> {
  const t = useText();
  const format = useFormat();
  return [
    {
      id: 'name',
      header: t('fields.name'),
      sort: 'name',
      grow: true,
      cell: ({ name }) => <Text fw={500}>{name}</Text>,
      csv: ({ name }) => name,
    },
    {
      id: 'username',
      header: t('fields.username'),
      sort: 'username',
      visibleFrom: 'sm',
      cell: ({ username, purged }) => !purged && <Ltr>{username}</Ltr>,
      csv: ({ username }) => username,
    },
    {
      id: 'parent',
      header: t('fields.parent'),
      visibleFrom: 'sm',
      cell: ({ parentName }) => parentName,
      csv: ({ parentName }) => parentName,
    },
    {
      id: 'on',
      header: t('deleted.on'),
      cell: ({ deletedAt }) => deletedAt && format.date(deletedAt),
      csv: ({ deletedAt }) => deletedAt && format.plainDateTime(deletedAt),
    },
    {
      id: 'status',
      header: t('fields.status'),
      cell: (row) => <ResellerStatus reseller={row} />,
      csv: (row) => t(`status.${statusOf(row)}`),
    },
  ];
}

export default function DeletedResellersPage() {
  const t = useText();
  const { isOperator } = useSession();
  const openDialog = useOpenDialog();
  const showStatement = ({ id, name }: ResellerView) =>
    openDialog(
      <Dialog title={t('deleted.statementOf', { name })} size={960}>
        <MovementTable resellerId={id} />
      </Dialog>,
    );
  const confirmPurge = ({ id, name, username }: ResellerView) =>
    openDialog(
      <ConfirmDialog
        title={t('purge.title', { name })}
        message={t('purge.message', { username })}
        submitLabel={t('purge.label')}
        doneMessage={t('purge.done', { name })}
        danger
        onSubmit={(requestId) => send('resellers.purge', { id, requestId })}
      />,
    );

  return (
    <>
      <PageHeader title={t('deleted.title')} description={t('deleted.description')} />
      <DataTable
        method="resellers.list"
        input={{ deleted: true }}
        columns={useColumns()}
        searchLabel={t('deleted.search')}
        exportName="deleted-resellers"
        empty={{ icon: IconTrash, title: t('deleted.emptyTitle'), hint: t('deleted.emptyHint') }}
        onOpen={showStatement}
        rowActions={(row) => [
          { label: t('page.statement'), icon: IconBook2, onClick: () => showStatement(row) },
          isOperator &&
            !row.purged && {
              label: t('purge.label'),
              icon: IconEraser,
              danger: true,
              onClick: () => confirmPurge(row),
            },
        ]}
      />
    </>
  );
}
