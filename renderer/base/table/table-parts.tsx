import { Button, Table, Tooltip, UnstyledButton } from '@mantine/core';
import { IconArrowDown, IconArrowUp, IconDownload } from '@tabler/icons-react';
import { useRef, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { asciiDigits } from '../../../contract/numbers.ts';
import { downloadCsv, type CsvValue } from '../downloads/downloads.ts';
import { useFormat } from '../text/format.ts';
import { useAction } from '../components/feedback.tsx';
import { useCommonText } from '../components/strings.ts';

export interface Column<Row, SortKey extends string = string> {
  header: string;
  /** Without it the column is only exported. */
  cell?: (row: Row) => ReactNode;
  /** Without it the column is only shown. For money: `{ decimal: format.plainMoney(amount) }`. */
  csv?: (row: Row) => CsvValue;
  /** The list method's sort key. */
  sort?: SortKey;
  /** Aligns figures at the end. */
  numeric?: boolean;
  /** Takes a share of the spare width and cuts long text short. */
  grow?: boolean;
  width?: number;
  /** Hides it on windows narrower than this: `sm` is a phone, `lg` is 1200 pixels. */
  visibleFrom?: 'sm' | 'md' | 'lg';
}

/** A falsy column is left out. */
export type Columns<Row, SortKey extends string = string> = (Column<Row, SortKey> | false)[];

export function cellProps<Row>({ numeric, grow, width, visibleFrom }: Column<Row>) {
  return { w: width, visibleFrom, mod: { numeric, grow } };
}

interface HeaderCellProps<Row> {
  column: Column<Row>;
  sorted: false | 'asc' | 'desc';
  onSort: () => void;
}

export function HeaderCell<Row>({ column, sorted, onSort }: HeaderCellProps<Row>) {
  const Arrow = sorted === 'asc' ? IconArrowUp : IconArrowDown;
  const order = sorted ? (sorted === 'asc' ? 'ascending' : 'descending') : undefined;
  return (
    <Table.Th {...cellProps(column)} aria-sort={order}>
      {column.sort ? (
        <UnstyledButton className="sort-button" onClick={onSort}>
          {column.header}
          <Arrow size={12} />
        </UnstyledButton>
      ) : (
        column.header
      )}
    </Table.Th>
  );
}

/** Opens a row on a click or Enter, and moves between rows with the arrow keys. */
export function openableRow(open: () => void) {
  return {
    tabIndex: 0,
    'data-openable': true,
    onClick({ target, currentTarget }: MouseEvent<HTMLElement>) {
      // React also bubbles clicks from a row's menus, which sit outside it in the page.
      const isInside = target instanceof Element && currentTarget.contains(target);
      if (isInside && !target.closest('a, button, input, label')) open();
    },
    onKeyDown(event: KeyboardEvent<HTMLElement>) {
      const row = event.currentTarget;
      if (event.target !== row || !['Enter', 'ArrowDown', 'ArrowUp'].includes(event.key)) return;
      event.preventDefault();
      if (event.key === 'Enter') return open();
      const next = event.key === 'ArrowDown' ? row.nextElementSibling : row.previousElementSibling;
      if (next instanceof HTMLElement) next.focus();
    },
  };
}

interface ExportButtonProps<Row> {
  name: string;
  columns: Column<Row>[];
  rows: (signal: AbortSignal) => Row[] | Promise<Row[]>;
  disabled: boolean;
}

export function ExportButton<Row>({ name, columns, rows, disabled }: ExportButtonProps<Row>) {
  const t = useCommonText();
  const format = useFormat();
  const running = useRef<AbortController>(null);
  const exporting = useAction(async () => {
    running.current = new AbortController();
    const exported = columns.filter((column) => column.csv);
    const lines = (await rows(running.current.signal)).map((row) =>
      exported.map(({ csv }) => csv?.(row) ?? null),
    );
    const headers = exported.map(({ header }) => asciiDigits(header));
    await downloadCsv(`${name}-${format.today()}.csv`, [headers, ...lines]);
  });
  return (
    <Tooltip label={t('table.exportHint')}>
      <Button
        variant="default"
        ms="auto"
        className="export-button"
        disabled={disabled}
        leftSection={<IconDownload size={15} />}
        onClick={() => (exporting.isPending ? running.current?.abort() : exporting.mutate())}
      >
        {t(exporting.isPending ? 'table.cancelExport' : 'table.export')}
      </Button>
    </Tooltip>
  );
}

/** A header's clicks go through one order, the other, and back to the list's own. Figures start largest. */
export function useSorting() {
  const [sorting, setSorting] = useState<{ sort: string; descending: boolean }>();
  function headerProps<Row>({ sort, numeric = false }: Column<Row>): Omit<HeaderCellProps<Row>, 'column'> {
    const current = sorting?.sort === sort ? sorting : undefined;
    return {
      sorted: current ? (current.descending ? 'desc' : 'asc') : false,
      onSort() {
        if (!sort || (current && current.descending !== numeric)) return setSorting(undefined);
        setSorting({ sort, descending: current ? !numeric : numeric });
      },
    };
  }
  return { sorting, headerProps };
}
