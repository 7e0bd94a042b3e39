import { Text } from '@mantine/core';
import { IconTicket } from '@tabler/icons-react';
import { useNavigate } from 'react-router';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { useMoneyColumn } from '../../base/table/columns.tsx';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useCardActions } from './actions.tsx';
import { IssueButton } from './IssueDialog.tsx';
import { useText } from './strings.ts';

function useColumns(): ColumnsOf<'cards.listBatches'> {
  const t = useText();
  const format = useFormat();
  const money = useMoneyColumn();
  return [
    {
      id: 'batch',
      header: t('fields.batch'),
      visibleFrom: 'sm',
      cell: ({ id }) => t('batch', { id }),
      csv: ({ id }) => id,
    },
    {
      id: 'plan',
      header: t('fields.plan'),
      grow: true,
      cell: ({ plan, note }) => (
        <>
          <Text fw={500} truncate>
            {plan.name}
          </Text>
          <Text size="xs" c="dimmed" truncate title={note}>
            {note}
          </Text>
        </>
      ),
      csv: ({ plan }) => plan.name,
    },
    {
      id: 'reseller',
      header: t('fields.reseller'),
      grow: true,
      visibleFrom: 'sm',
      cell: ({ resellerName }) => resellerName ?? <Text c="dimmed">{t('own')}</Text>,
      csv: ({ resellerName }) => resellerName,
    },
    { id: 'quantity', header: t('fields.quantity'), csv: ({ quantity }) => quantity },
    {
      id: 'unused',
      header: t('states.unused'),
      numeric: true,
      cell: ({ counts, quantity }) => t('ofQuantity', { count: counts.unused, quantity }),
      csv: ({ counts }) => counts.unused,
    },
    {
      id: 'used',
      header: t('states.used'),
      numeric: true,
      visibleFrom: 'sm',
      cell: ({ counts }) => format.number(counts.used),
      csv: ({ counts }) => counts.used,
    },
    money('held', t('fields.held'), ({ held }) => held),
    {
      id: 'issued',
      header: t('fields.issued'),
      sort: 'createdAt',
      visibleFrom: 'sm',
      cell: ({ createdAt }) => format.date(createdAt),
      csv: ({ createdAt }) => format.plainDateTime(createdAt),
    },
    { id: 'note', header: t('fields.note'), csv: ({ note }) => note },
  ];
}

export default function CardsPage() {
  const t = useText();
  const navigate = useNavigate();
  const { ofBatch } = useCardActions();
  return (
    <>
      <PageHeader title={t('title')} description={t('description')}>
        <IssueButton />
      </PageHeader>
      <DataTable
        method="cards.listBatches"
        columns={useColumns()}
        searchLabel={t('search')}
        exportName="card-batches"
        empty={{ icon: IconTicket, title: t('emptyTitle'), hint: t('emptyHint'), action: <IssueButton /> }}
        onOpen={({ id }) => void navigate(`/cards/${id}`)}
        rowActions={(batch) => Object.values(ofBatch(batch))}
      />
    </>
  );
}
