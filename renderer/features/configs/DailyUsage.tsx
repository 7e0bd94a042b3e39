import { Box, Group, Text, Title } from '@mantine/core';
import { lazy, Suspense } from 'react';
import type { Output } from '../../../contract/methods.ts';
import { useRead } from '../../base/api/client.ts';
import { Loaded } from '../../base/components/feedback.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';

const UsageChart = lazy(() => import('./UsageChart.tsx'));
export const USAGE_DAYS = 30;

/** Each day's traffic under a heading with its total. */
export function UsageDays(props: Output<'configs.usage'> & { height: number; order: 2 | 3 }) {
  const { days, height, order } = props;
  const t = useText();
  const format = useFormat();
  const total = days.reduce((sum, { bytes }) => sum + bytes, 0);
  return (
    <section>
      <Group justify="space-between" mb="xs">
        <Title order={order}>{t('drawer.usage', { count: USAGE_DAYS })}</Title>
        {total > 0 && <Text c="dimmed">{format.bytes(total)}</Text>}
      </Group>
      {total === 0 ? (
        <Text c="dimmed">{t('drawer.noUsage')}</Text>
      ) : (
        <Suspense fallback={<Box h={height} />}>
          <UsageChart days={days} height={height} />
        </Suspense>
      )}
    </section>
  );
}

export function DailyUsage({ configId }: { configId: number }) {
  const query = useRead('configs.usage', { id: configId, days: USAGE_DAYS });
  return <Loaded query={query}>{({ days }) => <UsageDays days={days} height={130} order={3} />}</Loaded>;
}
