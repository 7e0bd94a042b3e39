import { BarChart } from '@mantine/charts';
import type { Output } from '../../../contract/methods.ts';
import type { Column } from '../../../contract/report-shape.ts';
import { Section } from '../../base/components/display.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useCellText, useHeading } from './cells.ts';
import { useText } from './strings.ts';

const LABEL_LENGTH = 18;

interface ReportChartProps {
  bars: Output<'reports.view'>['bars'];
  by: Column;
  of: Column;
}

const shortened = (label: string) =>
  label.length > LABEL_LENGTH ? `${label.slice(0, LABEL_LENGTH - 1)}…` : label;

/** Months run along the bottom. Names go down the side, where they have room. */
export default function ReportChart({ bars, by, of }: ReportChartProps) {
  const t = useText();
  const format = useFormat();
  const cellText = useCellText();
  const figure = useHeading()(of);
  const isTimeline = by.name === 'month';
  const isMoney = of.kind === 'amount';
  const figures = { tickFormatter: isMoney ? format.shortMoney : format.bytes, allowDecimals: false };
  const names = { width: 130, interval: 0, tickFormatter: shortened };
  return (
    <Section title={isTimeline ? figure : t(by.name === 'plan' ? 'chartByPlan' : 'chart', { figure })}>
      <BarChart
        h={isTimeline ? 190 : 36 + bars.length * 22}
        data={bars.map(({ label, labelPhrase, value }) => ({
          label: cellText(by, label, labelPhrase) || t('none'),
          value,
        }))}
        dataKey="label"
        series={[{ name: 'value', label: figure, color: 'brand.6' }]}
        orientation={isTimeline ? 'horizontal' : 'vertical'}
        gridAxis={isTimeline ? 'x' : 'y'}
        valueFormatter={(value) => format.isolate(isMoney ? format.money(value) : format.bytes(value))}
        maxBarWidth={isTimeline ? 48 : 14}
        tickLine="none"
        strokeDasharray="0"
        gridColor="var(--line)"
        barProps={{ radius: 2 }}
        xAxisProps={isTimeline ? {} : figures}
        yAxisProps={isTimeline ? { ...figures, width: 'auto' } : names}
      />
    </Section>
  );
}
