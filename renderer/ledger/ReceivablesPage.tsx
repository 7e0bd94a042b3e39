import { Anchor, Button, Group, SimpleGrid, Tabs, Text } from '@mantine/core';
import { DatePickerInput } from '@mantine/dates';
import { IconCalendar, IconReceipt } from '@tabler/icons-react';
import { useState } from 'react';
import { Link } from 'react-router';
import { useRead } from '../api/client.ts';
import { useSession } from '../api/session.ts';
import { DataTable, type ColumnsOf } from '../components/DataTable.tsx';
import { useOpenDialog } from '../components/dialogs.tsx';
import { Money, StatCard, StatusBadge } from '../components/display.tsx';
import { PageHeader } from '../components/PageHeader.tsx';
import { useUrlState } from '../components/url-state.ts';
import { useFormat } from '../text/format.ts';
import { MovementTable } from './MovementTable.tsx';
import { PaymentDialog } from './PaymentDialog.tsx';
import { useText } from './strings.ts';

const ages = ['upTo30', 'upTo60', 'upTo90', 'over90'] as const;
const tabs = ['aged', 'history'] as const;

function useColumns(takesPayments: boolean): ColumnsOf<'ledger.receivables'> {
  const t = useText();
  const format = useFormat();
  const openDialog = useOpenDialog();
  return [
    {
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
      header: t(`receivables.${age}`),
      sort: age === 'over90' ? age : undefined,
      numeric: true,
      visibleFrom: 'sm',
      cell: (row) => (row[age] === 0 ? <Text c="dimmed">–</Text> : format.bareMoney(row[age])),
      csv: (row) => ({ decimal: format.plainMoney(row[age]) }),
    })),
    {
      header: t('fields.owed'),
      sort: 'owed',
      numeric: true,
      cell: ({ owed }) => (
        <Text span fw={600}>
          <Money amount={owed} />
        </Text>
      ),
      csv: ({ owed }) => ({ decimal: format.plainMoney(owed) }),
    },
    takesPayments && {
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
  const sums = useRead('ledger.receivables', { ...input, limit: 1 }, { keepPrevious: true }).data?.sums;
  return (
    <>
      <Group justify="space-between" mb="sm">
        <Text fw={600}>{sums && t('receivables.total', { amount: format.money(sums.owed) })}</Text>
        <DatePickerInput
          w={190}
          clearable
          valueFormat="[As of] MMM D, YYYY"
          placeholder={t('receivables.asOfToday')}
          aria-label={t('receivables.asOf')}
          leftSection={<IconCalendar size={15} />}
          leftSectionPointerEvents="none"
          maxDate={format.today()}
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
  const url = useUrlState();
  const { isOperator } = useSession();
  const tab = tabs.find((name) => name === url.get('tab')) ?? 'aged';
  return (
    <>
      <PageHeader
        title={t('receivables.title')}
        description={t(isOperator ? 'receivables.description' : 'receivables.ownDescription')}
      />
      <Tabs value={tab} onChange={(next) => url.set({ tab: next })}>
        <Tabs.List mb="sm">
          {tabs.map((name) => (
            <Tabs.Tab key={name} value={name}>
              {t(`receivables.${name}`)}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={tab}>{tab === 'aged' ? <AgedDebts /> : <MovementTable debtsOnly />}</Tabs.Panel>
      </Tabs>
    </>
  );
}
