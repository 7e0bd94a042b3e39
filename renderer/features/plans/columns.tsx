import { Group, Text } from '@mantine/core';
import type { PlanView } from '../../../contract/methods/plans.ts';
import type { RowOf } from '../../base/api/client.ts';
import { Money, StatusBadge } from '../../base/components/display.tsx';
import { useMoneyColumn, type Column } from '../../base/table/columns.tsx';
import type { ColumnsOf } from '../../base/table/DataTable.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';
import { resellerPriceOf, useTermsText, type Terms } from './terms.ts';

export function useTermColumns(): Column<Terms, never>[] {
  const t = useText();
  const format = useFormat();
  const { duration, traffic, speed } = useTermsText();
  return [
    {
      id: 'plan',
      header: t('fields.plan'),
      grow: true,
      cell: ({ name, trial }) => (
        <Group gap={6} wrap="nowrap">
          <Text fw={500} truncate title={name}>
            {name}
          </Text>
          {trial && <StatusBadge tone="info">{t('trial')}</StatusBadge>}
        </Group>
      ),
      csv: ({ name }) => name,
    },
    { id: 'duration', header: t('fields.duration'), cell: duration, csv: duration },
    {
      id: 'traffic',
      header: t('fields.traffic'),
      cell: (plan) => format.series(traffic(plan), speed(plan)),
      csv: traffic,
    },
  ];
}

function ResellerPrice({ plan }: { plan: PlanView }) {
  const t = useText();
  const format = useFormat();
  const price = resellerPriceOf(plan);
  if (!plan.resellerVisible) return <Text c="dimmed">{t('hidden')}</Text>;
  if (price === null) {
    return (
      <StatusBadge tone="warning" hint={t('unpricedHint')}>
        {t('unpriced')}
      </StatusBadge>
    );
  }
  return (
    <>
      {plan.resellerDiscountPercent !== null && (
        <Text span size="xs" c="dimmed" me="xs">
          {t('percentOff', { percent: format.number(plan.resellerDiscountPercent) })}
        </Text>
      )}
      <Money amount={price} />
    </>
  );
}

export function usePlanColumns(): ColumnsOf<'plans.list'> {
  const t = useText();
  const terms = useTermColumns();
  const money = useMoneyColumn();
  return [
    ...terms,
    money('price', t('fields.price'), (plan) => plan.price),
    {
      ...money('resellerPrice', t('fields.resellerPrice'), (plan: PlanView) =>
        plan.resellerVisible ? resellerPriceOf(plan) : null,
      ),
      cell: (plan) => <ResellerPrice plan={plan} />,
    },
  ];
}

export function useOfferColumns(isOwn = true): ColumnsOf<'plans.offers'> {
  const t = useText();
  const terms = useTermColumns();
  const money = useMoneyColumn();
  return [
    ...terms,
    money('resellerPrice', t(isOwn ? 'fields.yourPrice' : 'fields.resellerPrice'), (offer) => offer.price),
    money('price', t('fields.price'), (offer) => offer.retailPrice),
    isOwn && {
      ...money(
        'margin',
        t('fields.margin'),
        (offer: RowOf<'plans.offers'>) => offer.retailPrice - offer.price,
      ),
      visibleFrom: 'sm',
    },
  ];
}
