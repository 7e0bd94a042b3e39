import { Button, Text } from '@mantine/core';
import { IconAddressBook, IconPlus } from '@tabler/icons-react';
import { useNavigate } from 'react-router';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Ltr } from '../../base/components/display.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { ResellerPicker } from '../../base/components/ResellerPicker.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useText } from '../../features/customers/strings.ts';
import { useCustomerActions } from './actions.tsx';
import { CustomerDialog } from './dialogs.tsx';

function useColumns(): ColumnsOf<'customers.list'> {
  const t = useText();
  const format = useFormat();
  return [
    {
      id: 'name',
      header: t('fields.name'),
      sort: 'name',
      grow: true,
      cell: ({ name }) => (
        <Text fw={500} truncate title={name}>
          {name}
        </Text>
      ),
      csv: ({ name }) => name,
    },
    {
      id: 'phone',
      header: t('fields.phone'),
      cell: ({ phone }) => phone && <Ltr>{phone}</Ltr>,
      csv: ({ phone }) => phone,
    },
    {
      id: 'email',
      header: t('fields.email'),
      grow: true,
      visibleFrom: 'lg',
      cell: ({ email }) => <Ltr>{email}</Ltr>,
      csv: ({ email }) => email,
    },
    {
      id: 'reseller',
      header: t('fields.reseller'),
      grow: true,
      visibleFrom: 'sm',
      cell: ({ resellerName }) => resellerName ?? <Text c="dimmed">{t('own')}</Text>,
      csv: ({ resellerName }) => resellerName,
    },
    {
      id: 'configs',
      header: t('fields.configs'),
      sort: 'configCount',
      numeric: true,
      cell: ({ configCount: count, activeConfigCount: active }) =>
        active === count ? format.number(count) : t('activeOf', { active, count }),
      csv: ({ configCount }) => configCount,
    },
    {
      id: 'added',
      header: t('fields.added'),
      sort: 'createdAt',
      visibleFrom: 'md',
      cell: ({ createdAt }) => format.date(createdAt),
      csv: ({ createdAt }) => format.plainDateTime(createdAt),
    },
    { id: 'note', header: t('fields.note'), csv: ({ note }) => note },
  ];
}

export default function CustomersPage() {
  const t = useText();
  const navigate = useNavigate();
  const openDialog = useOpenDialog();
  const url = useUrlState();
  const { can } = useSession();
  const resellerId = url.getId('reseller');
  const add = can('customers.manage') && (
    <Button leftSection={<IconPlus size={15} />} onClick={() => openDialog(<CustomerDialog />)}>
      {t('edit.add')}
    </Button>
  );
  const byReseller = can('resellers.view') && (
    <ResellerPicker
      w={180}
      placeholder={t('anyReseller')}
      aria-label={t('anyReseller')}
      value={resellerId}
      onChange={(reseller) => url.set({ reseller })}
    />
  );
  return (
    <>
      <PageHeader title={t('title')} description={t('description')}>
        {add}
      </PageHeader>
      <DataTable
        method="customers.list"
        input={{ resellerId }}
        columns={useColumns()}
        searchLabel={t('search')}
        filters={byReseller}
        isFiltered={resellerId !== undefined}
        exportName="customers"
        empty={{ icon: IconAddressBook, title: t('emptyTitle'), hint: t('emptyHint'), action: add }}
        onOpen={({ id }) => void navigate(`/customers/${id}`)}
        rowActions={useCustomerActions()}
      />
    </>
  );
}
