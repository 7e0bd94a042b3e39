import { Text } from '@mantine/core';
import { IconPackages } from '@tabler/icons-react';
import { useNavigate } from 'react-router';
import type { OrderView } from '../../../contract/methods/orders.ts';
import { useMoneyColumn } from '../../base/table/columns.tsx';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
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
      id: 'order',
      header: t('fields.order'),
      cell: ({ id }) => <Text fw={500}>{t('numbered', { id })}</Text>,
      csv: (row) => row.id,
    },
    {
      id: 'date',
      header: t('fields.date'),
      sort: 'createdAt',
      cell: (row) => format.date(row.createdAt),
      csv: (row) => format.plainDateTime(row.createdAt),
    },
    {
      id: 'reseller',
      header: t('fields.reseller'),
      grow: true,
      visibleFrom: 'sm',
      cell: (row) => row.resellerName ?? t('own'),
      csv: (row) => row.resellerName,
    },
    {
      id: 'plan',
      header: t('fields.plan'),
      grow: true,
      cell: (row) => row.planName,
      csv: (row) => row.planName,
    },
    { id: 'panel', header: t('fields.panel'), csv: (row) => row.panelName },
    { id: 'quantity', header: t('fields.quantity'), csv: (row) => row.quantity },
    { id: 'created', header: t('states.created'), csv: (row) => row.counts.created },
    {
      id: 'progress',
      header: t('fields.progress'),
      sort: 'quantity',
      visibleFrom: 'sm',
      cell: (row) => <OrderProgress order={row} />,
    },
    { ...money('unitPrice', t('fields.unitPrice'), (row: OrderView) => row.unitPrice), cell: undefined },
    { ...money('total', t('fields.total'), (row: OrderView) => row.unitPrice * row.quantity), sort: 'total' },
    { ...money('charged', t('fields.charged'), (row: OrderView) => row.charged), cell: undefined },
    {
      id: 'status',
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
