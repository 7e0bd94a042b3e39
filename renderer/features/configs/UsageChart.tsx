import { BarChart } from '@mantine/charts';
import { GB, MB } from '../../../contract/bytes.ts';
import type { Output } from '../../../contract/methods.ts';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';

export default function UsageChart({ days, height }: Output<'configs.usage'> & { height: number }) {
  const t = useText();
  const format = useFormat();
  // Drawn in whole units, so that the axis gets round figures.
  const unit = days.some(({ bytes }) => bytes >= GB) ? GB : MB;
  return (
    <BarChart
      h={height}
      data={days.map(({ day, bytes }) => ({ day: format.day(day), used: bytes / unit }))}
      dataKey="day"
      series={[{ name: 'used', label: t('fields.usage'), color: 'brand.6' }]}
      valueFormatter={(used) => format.bytes(Math.round(used * unit))}
      tickLine="none"
      strokeDasharray="0"
      gridColor="var(--line)"
      barProps={{ radius: [2, 2, 0, 0] }}
      // The axis measures its labels, but not how far they are shifted.
      barChartProps={{ margin: { left: 10 } }}
      xAxisProps={{ minTickGap: 32 }}
      yAxisProps={{ width: 'auto', tickCount: 3 }}
    />
  );
}
