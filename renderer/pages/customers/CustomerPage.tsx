import { Anchor, Button, Group, Stack, Text, Title } from '@mantine/core';
import { IconKey, IconPlus, IconShoppingBag } from '@tabler/icons-react';
import { Link, useParams } from 'react-router';
import type { CustomerView } from '../../../contract/methods/customers.ts';
import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { ActionMenu } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Ltr, Money, StatusBadge } from '../../base/components/display.tsx';
import { Loaded } from '../../base/components/feedback.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { useUrlState } from '../../base/components/url-state.ts';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useConfigColumns } from '../../features/configs/columns.tsx';
import { SellDialog } from '../../features/configs/SellDialog.tsx';
import { useText } from '../../features/customers/strings.ts';
import { useConfigActions } from '../configs/actions.tsx';
import { ConfigDrawer } from '../configs/ConfigDrawer.tsx';
import { useCustomerActions } from './actions.tsx';

function useSaleColumns(): ColumnsOf<'customers.sales'> {
  const t = useText();
  const format = useFormat();
  return [
    { id: 'date', header: t('fields.date'), width: 170, cell: ({ at }) => format.dateTime(at) },
    {
      id: 'type',
      header: t('fields.type'),
      cell: ({ type, reversed, refunded }) => (
        <Group gap={6} wrap="nowrap">
          {t(`${type}.noun`)}
          {(reversed || refunded > 0) && (
            <StatusBadge tone="neutral">
              {reversed ? t('page.reversed') : t('page.refunded', { amount: format.money(refunded) })}
            </StatusBadge>
          )}
        </Group>
      ),
    },
    {
      id: 'note',
      header: t('fields.note'),
      grow: true,
      visibleFrom: 'sm',
      cell: ({ note }) => note,
    },
    {
      id: 'amount',
      header: t('fields.amount'),
      numeric: true,
      cell: ({ amount }) => <Money amount={amount} />,
    },
  ];
}

function Contact({ customer: { resellerId, resellerName, phone, email } }: { customer: CustomerView }) {
  const t = useText();
  return (
    <Group gap="0 14px">
      {resellerId !== null && (
        <Anchor component={Link} to={`/resellers/${resellerId}`}>
          {t('of', { name: resellerName ?? '' })}
        </Anchor>
      )}
      {phone && <Ltr>{phone}</Ltr>}
      {email && <Ltr>{email}</Ltr>}
    </Group>
  );
}

function Customer({ customer }: { customer: CustomerView }) {
  const { id, name, note, resellerId } = customer;
  const t = useText();
  const url = useUrlState();
  const openDialog = useOpenDialog();
  const { can } = useSession();
  const actionsOfConfig = useConfigActions();
  const show = (open: number) => url.set({ open });
  const sell = () =>
    openDialog(<SellDialog resellerId={resellerId ?? undefined} customerId={id} onSold={show} />);
  return (
    <>
      <PageHeader title={name} description={<Contact customer={customer} />}>
        <ActionMenu actions={useCustomerActions()(customer)} outlined />
        {can('configs.create') && (
          <Button leftSection={<IconPlus size={15} />} onClick={sell}>
            {t('page.sell')}
          </Button>
        )}
      </PageHeader>
      <Stack gap="xs">
        {note && <Text style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>{note}</Text>}
        <Title order={2}>{t('page.configs')}</Title>
        <DataTable
          method="configs.list"
          input={{ customerId: id }}
          columns={useConfigColumns()}
          empty={{ icon: IconKey, title: t('page.noConfigs'), hint: t('page.noConfigsHint') }}
          onOpen={(config) => show(config.id)}
          rowActions={(config) => Object.values(actionsOfConfig(config))}
        />
        <Title order={2} mt="sm">
          {t('page.sales')}
        </Title>
        <DataTable
          method="customers.sales"
          input={{ id }}
          columns={useSaleColumns()}
          empty={{ icon: IconShoppingBag, title: t('page.noSales'), hint: t('page.noSalesHint') }}
        />
      </Stack>
      <ConfigDrawer />
    </>
  );
}

export default function CustomerPage() {
  const query = useRead('customers.get', { id: Number(useParams().id) });
  return <Loaded query={query}>{(customer) => <Customer customer={customer} />}</Loaded>;
}
