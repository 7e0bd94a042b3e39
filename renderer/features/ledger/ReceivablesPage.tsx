import { Anchor, Button, Group, SimpleGrid, Text } from '@mantine/core';
import { IconReceipt } from '@tabler/icons-react';
import { useState } from 'react';
import { Link } from 'react-router';
import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { DayField } from '../../base/calendar/DayField.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Money, StatCard, StatusBadge } from '../../base/components/display.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { PageTabs } from '../../base/components/PageTabs.tsx';
import { useMoneyColumn } from '../../base/table/columns.tsx';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { PAGE_SIZE } from '../../base/table/Pager.tsx';
import { useFormat } from '../../base/text/format.ts';
import { MovementTable } from './MovementTable.tsx';
import { PaymentDialog } from './PaymentDialog.tsx';
import { useText } from './strings.ts';

const ages = ['upTo30', 'upTo60', 'upTo90', 'over90'] as const;

function useColumns(takesPayments: boolean): ColumnsOf<'ledger.receivables'> {
  const t = useText();
  const format = useFormat();
  const moneyColumn = useMoneyColumn();
  const openDialog = useOpenDialog();
  return [
    {
      id: 'reseller',
      header: t('fields.reseller'),
      sort: 'name',
      grow: true,
      cell: ({ id, name, owed }) => (
        <>
          <Anchor component={Link} to={`/resellers/${id}`} c="inherit" fw={500}>
            {name}
          </Anchor>{' '}
          {owed < 0 && <StatusBadge tone="info">{t('receivables.paidAhead')}</StatusBadge>}
        </>
      ),
      csv: ({ name }) => name,
    },
    ...ages.map((age): ColumnsOf<'ledger.receivables'>[number] => ({
      ...moneyColumn(age, t(`receivables.${age}`), (row) => row[age]),
      sort: age === 'over90' ? age : undefined,
      visibleFrom: 'sm',
      cell: (row) => (row[age] === 0 ? <Text c="dimmed">–</Text> : format.bareMoney(row[age])),
    })),
    {
      ...moneyColumn('owed', t('fields.owed'), (row) => row.owed),
      sort: 'owed',
      cell: ({ owed }) => (
        <Text span fw={600}>
          <Money amount={owed} />
        </Text>
      ),
    },
    takesPayments && {
      id: 'payment',
      header: t('types.payment'),
      numeric: true,
      cell: (row) =>
        row.owed > 0 && (
          <Button
            variant="default"
            size="compact-xs"
            aria-label={t('payment.title', { name: row.name })}
            onClick={() => openDialog(<PaymentDialog debtor={row} />)}
          >
            {t('payment.short')}
          </Button>
        ),
    },
  ];
}

function AgedDebts() {
  const t = useText();
  const format = useFormat();
  const { isOperator } = useSession();
  const [asOf, setAsOf] = useState<string | null>(null);
  const input = { asOf: asOf ?? undefined };
  // Asked exactly as the table asks for its first page, so that one call serves both.
  const firstPage = { ...input, limit: PAGE_SIZE, offset: 0 };
  const sums = useRead('ledger.receivables', firstPage, { keepPrevious: true }).data?.sums;
  return (
    <>
      <Group justify="space-between" mb="sm">
        <Text fw={600}>{sums && t('receivables.total', { amount: format.money(sums.owed) })}</Text>
        <DayField
          w={190}
          clearable
          placeholder={t('receivables.asOfToday')}
          aria-label={t('receivables.asOf')}
          max={format.today()}
          value={asOf}
          onChange={setAsOf}
        />
      </Group>
      <SimpleGrid cols={{ base: 2, md: 4 }} spacing="sm" mb="sm">
        {ages.map((age) => (
          <StatCard key={age} label={t(`receivables.${age}`)}>
            {sums && <Money amount={sums[age]} />}
          </StatCard>
        ))}
      </SimpleGrid>
      <DataTable
        method="ledger.receivables"
        input={input}
        columns={useColumns(isOperator && asOf === null)}
        searchLabel={t('receivables.search')}
        exportName="receivables"
        empty={{ icon: IconReceipt, title: t('receivables.emptyTitle'), hint: t('receivables.emptyHint') }}
      />
    </>
  );
}

export default function ReceivablesPage() {
  const t = useText();
  const { isOperator } = useSession();
  return (
    <>
      <PageHeader
        title={t('receivables.title')}
        description={t(isOperator ? 'receivables.description' : 'receivables.ownDescription')}
      />
      <PageTabs
        tabs={[
          { name: 'aged', label: t('receivables.aged'), content: <AgedDebts /> },
          { name: 'history', label: t('receivables.history'), content: <MovementTable debtsOnly /> },
        ]}
      />
    </>
  );
}
