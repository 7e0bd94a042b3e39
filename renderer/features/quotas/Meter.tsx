import { Button, Stack, Text } from '@mantine/core';
import type { PricedDay } from '../../../contract/methods/metering.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { Facts, Money, Section } from '../../base/components/display.tsx';
import { Loaded, useAction } from '../../base/components/feedback.tsx';
import { useMoneyColumn, type Column } from '../../base/table/columns.tsx';
import { PlainTable } from '../../base/table/PlainTable.tsx';
import { useFormat } from '../../base/text/format.ts';
import { USAGE_DAYS } from '../configs/DailyUsage.tsx';
import { useText } from './strings.ts';
import { isOutOfCredit } from './suspension.ts';

const useMeter = ({ id }: ResellerView) => useRead('resellers.meter', { id, days: USAGE_DAYS });

export function PostButton({ reseller }: { reseller: ResellerView }) {
  const t = useText();
  const post = useAction(() => send('billing.run', {}));
  if (!useSession().isOperator || reseller.pricePerGb === null) return null;
  // It stays on the page once all is posted, so that the focus is not lost.
  return (
    <Button variant="default" size="xs" loading={post.isPending} onClick={() => post.mutate()}>
      {t('meter.post')}
    </Button>
  );
}

/** A metered reseller's price, what it has run up, and how long its credit lasts. */
export function MeterFacts({ reseller }: { reseller: ResellerView }) {
  const t = useText();
  const format = useFormat();
  const { pricePerGb, unposted, spendable } = reseller;
  function forecast(runsOutOn: string | null) {
    if (isOutOfCredit(reseller)) return t('facts.usedUp');
    return runsOutOn ? t('facts.forecastDay', { day: format.fullDay(runsOutOn) }) : t('meter.noPace');
  }
  return (
    <Section title={t('meter.title')} action={<PostButton reseller={reseller} />}>
      <Loaded query={useMeter(reseller)}>
        {({ costPerDay, runsOutOn }) => (
          <Stack gap="sm">
            <Facts
              items={[
                [t('meter.price'), t('meter.perGb', { price: format.money(pricePerGb ?? 0) })],
                [t('meter.unposted'), <Money key="unposted" amount={unposted} />],
                [t('meter.spendable'), <Money key="left" amount={spendable} />],
                costPerDay > 0 && [t('meter.perDay'), t('meter.about', { amount: format.money(costPerDay) })],
                [t('meter.runsOut'), forecast(runsOutOn)],
              ]}
            />
            <Text size="xs" c="dimmed">
              {t('meter.hint')}
            </Text>
          </Stack>
        )}
      </Loaded>
    </Section>
  );
}

/** The days on which a reseller paid per GB, the latest first. Nothing if there are none. */
export function PricedDays({ reseller }: { reseller: ResellerView }) {
  const t = useText();
  const format = useFormat();
  const moneyColumn = useMoneyColumn();
  const rows = (useMeter(reseller).data?.days ?? []).filter(({ bytes }) => bytes > 0).toReversed();
  if (rows.length === 0) return null;
  const total = (figure: Exclude<keyof PricedDay, 'day'>) => rows.reduce((sum, row) => sum + row[figure], 0);
  const traffic = (id: 'bytes' | 'billedBytes', header: string): Column<PricedDay, never> => ({
    id,
    header,
    numeric: true,
    cell: (row) => format.bytes(row[id]),
    total: format.bytes(total(id)),
  });
  const isMetered = reseller.kind === 'metered';
  const columns: Column<PricedDay, never>[] = [
    { id: 'day', header: t('meter.day'), cell: ({ day }) => format.day(day), total: t('meter.total') },
    traffic('bytes', t('meter.used')),
    traffic('billedBytes', t('meter.billed')),
    {
      ...moneyColumn<PricedDay>('cost', t('meter.cost'), ({ cost }) => cost),
      total: <Money amount={total('cost')} />,
    },
  ];
  return (
    <Section title={t('meter.days')}>
      <PlainTable columns={columns} rows={rows} />
      {isMetered && (
        <Text size="xs" c="dimmed" mt="xs">
          {t('meter.factorHint')}
        </Text>
      )}
    </Section>
  );
}
