import { Button, Text } from '@mantine/core';
import { IconCopy, IconPencil, IconPlus, IconShieldLock, IconTrash } from '@tabler/icons-react';
import type { GroupView } from '../../../contract/methods/groups.ts';
import { send } from '../../base/api/client.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useWording } from '../../base/text/wording.ts';
import { GroupDialog } from './GroupDialog.tsx';
import { sections } from './sections.ts';
import { useText } from './strings.ts';

function useColumns(): ColumnsOf<'groups.list'> {
  const { group: groupName } = useWording();
  const t = useText();
  const format = useFormat();
  const summaryOf = (group: GroupView) =>
    format.series(
      ...sections.flatMap(({ name, permissions }) => {
        const section = t(`sections.${name}`);
        const total = permissions.length;
        const granted = permissions.filter((one) => group.permissions.includes(one)).length;
        if (granted === 0) return [];
        return granted === total ? section : t('partOf', { section, granted, total });
      }),
    ) || t('onlyReading');
  return [
    {
      id: 'name',
      header: t('name'),
      grow: true,
      cell: (group) => (
        <>
          <Text fw={500}>{groupName(group.name)}</Text>
          <Text size="xs" c="dimmed" hiddenFrom="sm" truncate>
            {summaryOf(group)}
          </Text>
        </>
      ),
      csv: ({ name }) => groupName(name),
    },
    {
      id: 'allows',
      header: t('allows'),
      visibleFrom: 'sm',
      cell: summaryOf,
      csv: ({ permissions }) => permissions.join(' '),
    },
    {
      id: 'holders',
      header: t('holders'),
      numeric: true,
      cell: ({ resellerCount }) => format.number(resellerCount),
      csv: ({ resellerCount }) => resellerCount,
    },
  ];
}

export default function GroupsPage() {
  const t = useText();
  const common = useCommonText();
  const openDialog = useOpenDialog();
  const { group: groupName } = useWording();
  const edit = (group: GroupView) => openDialog(<GroupDialog group={group} />);
  const confirmDelete = ({ id, name, resellerCount }: GroupView) =>
    openDialog(
      <ConfirmDialog
        title={t('deleteNamed', { name: groupName(name) })}
        message={t(resellerCount > 0 ? 'deleteMessage' : 'deleteUnused')}
        submitLabel={common('delete')}
        doneMessage={t('deleted', { name: groupName(name) })}
        danger
        onSubmit={(requestId) => send('groups.delete', { id, requestId })}
      />,
    );
  const add = (
    <Button leftSection={<IconPlus size={15} />} onClick={() => openDialog(<GroupDialog />)}>
      {t('add')}
    </Button>
  );

  return (
    <>
      <PageHeader title={t('title')} description={t('description')}>
        {add}
      </PageHeader>
      <DataTable
        method="groups.list"
        columns={useColumns()}
        searchLabel={t('search')}
        exportName="permission-groups"
        empty={{ icon: IconShieldLock, title: t('emptyTitle'), hint: t('emptyHint'), action: add }}
        onOpen={edit}
        rowActions={(group) => [
          { label: common('edit'), icon: IconPencil, onClick: () => edit(group) },
          { label: t('duplicate'), icon: IconCopy, onClick: () => openDialog(<GroupDialog like={group} />) },
          { label: common('delete'), icon: IconTrash, danger: true, onClick: () => confirmDelete(group) },
        ]}
      />
    </>
  );
}
