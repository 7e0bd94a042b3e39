import { Box, Group, Text, Title } from '@mantine/core';
import { lazy, Suspense } from 'react';
import { useRead } from '../api/client.ts';
import { Loaded } from '../components/feedback.tsx';
import { useFormat } from '../text/format.ts';
import { useText } from './strings.ts';

const UsageChart = lazy(() => import('./UsageChart.tsx'));
const DAYS = 30;
const CHART_HEIGHT = 130;

export function DailyUsage({ configId }: { configId: number }) {
  const t = useText();
  const format = useFormat();
  const query = useRead('configs.usage', { id: configId, days: DAYS });
  const total = query.data?.days.reduce((sum, { bytes }) => sum + bytes, 0) ?? 0;
  return (
    <section>
      <Group justify="space-between" mb={6}>
        <Title order={3}>{t('drawer.usage', { count: DAYS })}</Title>
        {total > 0 && <Text c="dimmed">{format.bytes(total)}</Text>}
      </Group>
      <Loaded query={query}>
        {({ days }) =>
          total === 0 ? (
            <Text c="dimmed">{t('drawer.noUsage')}</Text>
          ) : (
            <Suspense fallback={<Box h={CHART_HEIGHT} />}>
              <UsageChart days={days} height={CHART_HEIGHT} />
            </Suspense>
          )
        }
      </Loaded>
    </section>
  );
}
