import { BarChart } from '@mantine/charts';
import type { Output } from '../../../contract/methods.ts';
import { useFormat } from '../../base/text/format.ts';

interface IncomeChartProps {
  months: Output<'dashboard.get'>['months'];
  labels: { total: string; net: string };
  height: string;
}

export default function IncomeChart({ months, labels, height }: IncomeChartProps) {
  const format = useFormat();
  const shortNames = new Map(months.map(({ month }) => [format.month(month), format.shortMonth(month)]));
  return (
    <BarChart
      h={height}
      data={months.map(({ month, total, net }) => ({ month: format.month(month), total, net }))}
      dataKey="month"
      series={[
        { name: 'total', label: labels.total, color: 'brand.3' },
        { name: 'net', label: labels.net, color: 'brand.6' },
      ]}
      valueFormatter={format.money}
      withLegend
      legendProps={{ verticalAlign: 'top', height: 28, itemSorter: null }}
      tickLine="none"
      strokeDasharray="0"
      gridColor="var(--line)"
      barProps={{ radius: [3, 3, 0, 0] }}
      barChartProps={{ barGap: 2, barCategoryGap: '24%' }}
      xAxisProps={{ tickFormatter: (month: string) => shortNames.get(month) ?? month }}
      yAxisProps={{ tickFormatter: format.shortMoney, width: 'auto', allowDecimals: false }}
    />
  );
}
