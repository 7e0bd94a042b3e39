import type { ReactNode } from 'react';
import { Money } from '../components/display.tsx';
import type { CsvValue } from '../downloads/downloads.tsx';
import { useFormat } from '../text/format.ts';

/** How a column is drawn, whatever its rows are. */
export interface ColumnLook {
  header: string;
  /** Aligns figures at the end. */
  numeric?: boolean;
  /** Takes a share of the spare width and cuts long text short. */
  grow?: boolean;
  /** Long text runs on over several lines. */
  wraps?: boolean;
  /** In pixels, or all that the other columns leave. */
  width?: number | '100%';
  /** Hides it on windows narrower than this: `sm` is a phone, `lg` is 1200 pixels. */
  visibleFrom?: 'sm' | 'md' | 'lg';
  /** Shown under the last row. */
  total?: ReactNode;
}

/** A row's place in a tree. */
export interface Branch {
  depth: number;
  getCanExpand: () => boolean;
  getIsExpanded: () => boolean;
  toggleExpanded: () => void;
}

export interface Column<Row, SortKey extends string = string> extends ColumnLook {
  /** The reader's layout is stored under it, so it is the same in every language and release. */
  id: string;
  /** Without it the column is only exported. */
  cell?: (row: Row, branch: Branch) => ReactNode;
  /** Without it the column is only shown. For money: `{ decimal: format.plainMoney(amount) }`. */
  csv?: (row: Row) => CsvValue;
  /** The list method's sort key. */
  sort?: SortKey;
}

/** A falsy column is left out. */
export type Columns<Row, SortKey extends string = string> = (Column<Row, SortKey> | false)[];

/** Makes a column that shows and exports an amount. Spread it to add a sort key or to draw the cell otherwise. */
export function useMoneyColumn() {
  const { plainMoney } = useFormat();
  return <Row,>(id: string, header: string, amountOf: (row: Row) => number | null): Column<Row, never> => ({
    id,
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
