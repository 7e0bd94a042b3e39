import { Anchor, Box, Group, Progress, SimpleGrid, Stack, Text } from '@mantine/core';
import { lazy, Suspense, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { Output } from '../../../contract/methods.ts';
import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { Money, Section, StatCard } from '../../base/components/display.tsx';
import { Loaded } from '../../base/components/feedback.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { useFormat } from '../../base/text/format.ts';
import { usePreferences } from '../../base/text/preferences.ts';
import { TransferButton } from '../../features/ledger/TransferButton.tsx';
import { OwnTraffic } from '../../features/quotas/TrafficTab.tsx';
import { RequestTopUpButton } from '../../features/top-ups/RequestTopUpButton.tsx';
import { Attention } from './Attention.tsx';
import { Checklist } from './Checklist.tsx';
import { useText } from './strings.ts';

const IncomeChart = lazy(() => import('./IncomeChart.tsx'));
const ToBillInbox = lazy(() => import('../../features/billing/ToBillInbox.tsx'));
const CHART_HEIGHT = 'clamp(180px, 100dvh - 520px, 320px)';

type Summary = Output<'dashboard.get'>;

function Totals({ summary }: { summary: Summary }) {
  const t = useText();
  const { money } = useFormat();
  const { reseller } = useSession();
  const wallet = useRead('resellers.get', reseller && { id: reseller.id }).data;
  const thisMonth = t('thisMonth', { amount: money(summary.months.at(-1)?.total ?? 0) });
  const cards: { label: string; amount?: number; hint?: ReactNode }[] = reseller
    ? [
        {
          label: t('balance'),
          amount: wallet?.balance,
          hint: wallet && t('spendable', { amount: money(wallet.spendable) }),
        },
        { label: t('purchases'), amount: summary.totalIncome, hint: thisMonth },
      ]
    : [
        { label: t('totalIncome'), amount: summary.totalIncome, hint: thisMonth },
        { label: t('netIncome'), amount: summary.netIncome, hint: t('netHint') },
      ];
  cards.push(
    { label: t('creditOutstanding'), amount: summary.creditOutstanding, hint: t('creditHint') },
    {
      label: t(reseller ? 'owed' : 'receivables'),
      amount: summary.receivables,
      hint: (
        <Anchor component={Link} to="/receivables" inherit>
          {t('receivablesHint')}
        </Anchor>
      ),
    },
  );
  return (
    <SimpleGrid cols={{ base: 2, md: 4 }} spacing="sm">
      {cards.map(({ label, amount, hint }) => (
        <StatCard key={label} label={label} hint={hint}>
          {amount !== undefined && <Money amount={amount} />}
        </StatCard>
      ))}
    </SimpleGrid>
  );
}

function Income({ months }: Pick<Summary, 'months'>) {
  const t = useText();
  const { unitName } = useFormat();
  const { book, isOperator } = useSession();
  const labels = isOperator
    ? { total: t('totalIncome'), net: t('netIncome') }
    : { total: t('purchases'), net: t('netPurchases') };
  return (
    <Section title={t(isOperator ? 'incomeChart' : 'purchasesChart', { unit: unitName(book.unit) })}>
      {months.some(({ total, net }) => total !== 0 || net !== 0) ? (
        <Suspense fallback={<Box h={CHART_HEIGHT} />}>
          <IncomeChart months={months} labels={labels} height={CHART_HEIGHT} />
        </Suspense>
      ) : (
        <Text c="dimmed">{t('noSales')}</Text>
      )}
    </Section>
  );
}

function TopResellers({ topResellers }: Pick<Summary, 'topResellers'>) {
  const t = useText();
  const earning = topResellers.filter(({ revenue }) => revenue > 0);
  const most = Math.max(...earning.map(({ revenue }) => revenue));
  return (
    <Section title={t('topResellers')}>
      <Stack gap={8}>
        {earning.map(({ id, name, revenue }) => (
          <Group key={id} wrap="nowrap" gap="sm">
            <Anchor component={Link} to={`/resellers/${id}`} c="inherit" fw={500} w="38%" truncate>
              {name}
            </Anchor>
            <Progress flex={1} size={6} value={(revenue / most) * 100} aria-hidden />
            <Box miw="24%" ta="end">
              <Money amount={revenue} />
            </Box>
          </Group>
        ))}
        {earning.length === 0 && <Text c="dimmed">{t('noTopResellers')}</Text>}
      </Stack>
    </Section>
  );
}

export default function DashboardPage() {
  const t = useText();
  const { number } = useFormat();
  const { isOperator } = useSession();
  const query = useRead('dashboard.get', { calendar: usePreferences().calendar });
  const counts = query.data?.counts;
  const description = counts?.configs
    ? t('summary', { active: number(counts.activeConfigs), configs: number(counts.configs) })
    : t('description');

  return (
    <>
      <PageHeader title={t('title')} description={description}>
        {Boolean(counts?.resellers) && <TransferButton variant={isOperator ? undefined : 'default'} />}
        <RequestTopUpButton />
      </PageHeader>
      <Loaded query={query}>
        {(summary) => (
          <Stack gap="sm">
            {isOperator && <Checklist summary={summary} />}
            <Totals summary={summary} />
            {summary.attention.some(({ kind }) => kind === 'to_bill' || kind === 'counters_fell') && (
              <Suspense>
                <ToBillInbox />
              </Suspense>
            )}
            <OwnTraffic />
            <Income months={summary.months} />
            <SimpleGrid cols={{ sm: 2 }} spacing="sm">
              <Attention items={summary.attention} />
              {(isOperator || summary.counts.resellers > 0) && (
                <TopResellers topResellers={summary.topResellers} />
              )}
            </SimpleGrid>
          </Stack>
        )}
      </Loaded>
    </>
  );
}
