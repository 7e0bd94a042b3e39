import { Button, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconArchive, IconArchiveOff, IconPencil, IconPlus, IconPuzzle } from '@tabler/icons-react';
import { extraMethods, type Addon } from '../../../contract/methods/extras.ts';
import { send } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Money, StatusBadge } from '../../base/components/display.tsx';
import { useAction } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { AmountInput } from '../../base/components/quantity-inputs.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useMoneyColumn } from '../../base/table/columns.tsx';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { useText } from './strings.ts';

function AddonDialog({ addon }: { addon?: Addon }) {
  const t = useText();
  const common = useCommonText();
  const { name = '', price = null, resellerPrice = null } = addon ?? {};
  const form = useForm({ initialValues: { name, price, resellerPrice } });

  function save(requestId: string) {
    const fields = { ...form.values, price: form.values.price ?? 0, requestId };
    return addon ? send('addons.update', { ...fields, id: addon.id }) : send('addons.create', fields);
  }

  return (
    <FormDialog
      title={addon ? t('catalogue.edit', { name }) : t('catalogue.add')}
      submitLabel={common('save')}
      doneMessage={t('catalogue.saved', { name: form.values.name })}
      form={form}
      onSubmit={save}
    >
      <TextInput
        label={t('catalogue.name')}
        required
        maxLength={limitsOf(extraMethods['addons.create'], 'name').maxLength}
        data-autofocus
        {...form.getInputProps('name')}
      />
      <AmountInput label={t('catalogue.price')} required {...form.getInputProps('price')} />
      <AmountInput
        label={t('catalogue.resellerPrice')}
        description={t('catalogue.resellerHint')}
        {...form.getInputProps('resellerPrice')}
      />
    </FormDialog>
  );
}

function useColumns(): ColumnsOf<'addons.list'> {
  const t = useText();
  const money = useMoneyColumn();
  const statusOf = ({ archived }: Addon) => t(archived ? 'catalogue.archived' : 'catalogue.onSale');
  return [
    {
      id: 'name',
      header: t('catalogue.name'),
      sort: 'name',
      grow: true,
      cell: ({ name }) => (
        <Text fw={500} truncate>
          {name}
        </Text>
      ),
      csv: ({ name }) => name,
    },
    { ...money('price', t('catalogue.price'), ({ price }: Addon) => price), sort: 'price' },
    {
      ...money('resellerPrice', t('catalogue.resellerPrice'), ({ resellerPrice }: Addon) => resellerPrice),
      cell: ({ resellerPrice }) =>
        resellerPrice === null ? (
          <Text c="dimmed">{t('catalogue.notOffered')}</Text>
        ) : (
          <Money amount={resellerPrice} />
        ),
    },
    {
      id: 'status',
      header: t('catalogue.status'),
      cell: (row) => <StatusBadge tone={row.archived ? 'neutral' : 'good'}>{statusOf(row)}</StatusBadge>,
      csv: statusOf,
    },
  ];
}

export default function AddonsPage() {
  const t = useText();
  const common = useCommonText();
  const openDialog = useOpenDialog();
  const edit = (addon?: Addon) => openDialog(<AddonDialog addon={addon} />);
  const shelve = useAction(({ id, archived }: Addon) => send('addons.update', { id, archived: !archived }));
  const addButton = (
    <Button leftSection={<IconPlus size={15} />} onClick={() => edit()}>
      {t('catalogue.add')}
    </Button>
  );
  return (
    <>
      <PageHeader title={t('catalogue.title')} description={t('catalogue.description')}>
        {addButton}
      </PageHeader>
      <DataTable
        method="addons.list"
        columns={useColumns()}
        searchLabel={t('catalogue.search')}
        exportName="add-ons"
        empty={{
          icon: IconPuzzle,
          title: t('catalogue.emptyTitle'),
          hint: t('catalogue.emptyHint'),
          action: addButton,
        }}
        onOpen={edit}
        rowActions={(addon) => [
          { label: common('edit'), icon: IconPencil, onClick: () => edit(addon) },
          {
            label: t(addon.archived ? 'catalogue.restore' : 'catalogue.archive'),
            icon: addon.archived ? IconArchiveOff : IconArchive,
            onClick: () => shelve.mutate(addon),
          },
        ]}
      />
    </>
  );
}
