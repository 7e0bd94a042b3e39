import { Button, CloseButton, Paper, Text } from '@mantine/core';
import { rowSelectionFeature, tableFeatures, useTable } from '@tanstack/react-table';
import { useState, type ReactNode } from 'react';
import { MAX_BULK } from '../../../contract/fields.ts';
import { useAction } from '../components/feedback.tsx';
import { useCommonText } from '../components/strings.ts';

const features = tableFeatures({ rowSelectionFeature });
const none: never[] = [];

/** Rows stay selected across pages, up to what one call takes. Another `listKey` starts again with none. */
export function useSelection<Row extends { id: number }>(listKey: string, shown: Row[] = none) {
  // The table keeps only ids, and a row of another page is no longer in `shown`.
  const [kept, setKept] = useState({ listKey, rows: new Map<number, Row>() });
  if (kept.listKey !== listKey) setKept({ listKey, rows: new Map() });
  const keyOf = ({ id }: { id: number }) => `${id} in ${listKey}`;
  const table = useTable<typeof features, { id: number }>({
    features,
    columns: none,
    data: shown,
    getRowId: keyOf,
  });
  const has = (row: Row) => kept.rows.has(row.id) && Boolean(table.state.rowSelection[keyOf(row)]);
  const fresh = new Map(shown.map((row) => [row.id, row]));
  const rows = [...kept.rows.values()].filter(has).map((row) => fresh.get(row.id) ?? row);

  function set(changed: Row[], selected: boolean) {
    const ids = new Set(changed.map(({ id }) => id));
    const next = [...rows.filter(({ id }) => !ids.has(id)), ...(selected ? changed : [])].slice(0, MAX_BULK);
    setKept({ listKey, rows: new Map(next.map((row) => [row.id, row])) });
    table.setRowSelection(Object.fromEntries(next.map((row) => [keyOf(row), true])));
  }
  return { rows, has, set, clear: () => table.resetRowSelection(true) };
}

interface BulkBarProps {
  count: number;
  /** How many rows the list has on all its pages. */
  total: number;
  onSelectAll: () => Promise<void>;
  onClear: () => void;
  children: ReactNode;
}

export function BulkBar({ count, total, onSelectAll, onClear, children }: BulkBarProps) {
  const t = useCommonText();
  const selectAll = useAction(onSelectAll);
  const most = Math.min(total, MAX_BULK);
  return (
    <Paper withBorder shadow="md" className="bulk-bar" role="toolbar" aria-label={t('table.selection')}>
      <Text fw={600} px="xs" aria-live="polite">
        {t('table.selected', { count })}
      </Text>
      {count < most && (
        <Button variant="subtle" px="xs" loading={selectAll.isPending} onClick={() => selectAll.mutate()}>
          {t(most < total ? 'table.selectFirst' : 'table.selectEvery', { count: most })}
        </Button>
      )}
      {children}
      <CloseButton aria-label={t('table.clearSelection')} onClick={onClear} />
    </Paper>
  );
}
