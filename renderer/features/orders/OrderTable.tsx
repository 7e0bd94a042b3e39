import { Text } from '@mantine/core';
import { IconPackages } from '@tabler/icons-react';
import { useNavigate } from 'react-router';
import type { OrderView } from '../../../contract/methods/orders.ts';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { useMoneyColumn } from '../../base/table/money-column.tsx';
import { useFormat } from '../../base/text/format.ts';
import { OrderButton } from './OrderDialog.tsx';
import { OrderProgress, OrderStatus } from './OrderProgress.tsx';
import { useText } from './strings.ts';

function useOrderColumns(): ColumnsOf<'orders.list'> {
  const t = useText();
  const format = useFormat();
  const money = useMoneyColumn();
  return [
    {
      header: t('fields.order'),
      cell: ({ id }) => <Text fw={500}>{t('numbered', { id })}</Text>,
      csv: (row) => row.id,
    },
    {
      header: t('fields.date'),
      sort: 'createdAt',
      cell: (row) => format.date(row.createdAt),
      csv: (row) => format.plainDateTime(row.createdAt),
    },
    {
      header: t('fields.reseller'),
      grow: true,
      visibleFrom: 'sm',
      cell: (row) => row.resellerName ?? t('own'),
      csv: (row) => row.resellerName,
    },
    { header: t('fields.plan'), grow: true, cell: (row) => row.planName, csv: (row) => row.planName },
    { header: t('fields.panel'), csv: (row) => row.panelName },
    { header: t('fields.quantity'), csv: (row) => row.quantity },
    { header: t('states.created'), csv: (row) => row.counts.created },
    {
      header: t('fields.progress'),
      sort: 'quantity',
      visibleFrom: 'sm',
      cell: (row) => <OrderProgress order={row} />,
    },
    { ...money(t('fields.unitPrice'), (row: OrderView) => row.unitPrice), cell: undefined },
    { ...money(t('fields.total'), (row: OrderView) => row.unitPrice * row.quantity), sort: 'total' },
    { ...money(t('fields.charged'), (row: OrderView) => row.charged), cell: undefined },
    {
      header: t('fields.status'),
      cell: (row) => <OrderStatus order={row} />,
      csv: (row) => t(`statuses.${row.status}`),
    },
  ];
}

/** Every order in scope or, with `resellerId`, that reseller's subtree. */
export function OrderTable({ resellerId }: { resellerId?: number }) {
  const t = useText();
  const navigate = useNavigate();
  return (
    <DataTable
      method="orders.list"
      input={{ resellerId }}
      columns={useOrderColumns()}
      searchLabel={t('search')}
      filters={resellerId !== undefined && <OrderButton resellerId={resellerId} variant="default" />}
      exportName="orders"
      empty={{
        icon: IconPackages,
        title: t('emptyTitle'),
        hint: t('emptyHint'),
        action: <OrderButton resellerId={resellerId} />,
      }}
      onOpen={({ id }) => void navigate(`/orders/${id}`)}
    />
  );
}
