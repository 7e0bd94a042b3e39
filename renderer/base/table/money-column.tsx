import { useFormat } from '../text/format.ts';
import { Money } from '../components/display.tsx';
import type { Column } from './table-parts.tsx';

/** Makes a column that shows and exports an amount. Spread it to add a sort key or to draw the cell otherwise. */
export function useMoneyColumn() {
  const { plainMoney } = useFormat();
  return <Row,>(header: string, amountOf: (row: Row) => number | null): Column<Row, never> => ({
    header,
    numeric: true,
    cell(row) {
      const amount = amountOf(row);
      return amount !== null && <Money amount={amount} />;
    },
    csv(row) {
      const amount = amountOf(row);
      return amount === null ? null : { decimal: plainMoney(amount) };
    },
  });
}
