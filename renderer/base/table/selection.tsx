import { Button, CloseButton, Paper, Text } from '@mantine/core';
import { functionalUpdate, type RowSelectionState, type Updater } from '@tanstack/react-table';
import { useMemo, useState, type ReactNode } from 'react';
import { MAX_BULK } from '../../../contract/fields.ts';
import { useAction } from '../components/feedback.tsx';
import { useCommonText } from '../components/strings.ts';

/**
 * The table selects ids. This keeps the rows too, so that they stay selected across pages, up to what one
 * call takes. Another `listKey` starts again with none.
 */
export function useSelection<Row extends { id: number }>(listKey: string, page: Row[]) {
  const [kept, setKept] = useState<{ listKey: string; rows: Row[] }>({ listKey, rows: [] });
  if (kept.listKey !== listKey) setKept({ listKey, rows: [] });
  const state = useMemo<RowSelectionState>(
    () => Object.fromEntries(kept.rows.map(({ id }) => [id, true])),
    [kept],
  );
  const fresh = new Map(page.map((row) => [row.id, row]));
  const rows = kept.rows.map((row) => fresh.get(row.id) ?? row);
  const rowsWith = (more: Row[]) => [...rows, ...more.filter(({ id }) => !state[id])];
  const keep = (next: Row[]) => setKept({ listKey, rows: next.slice(0, MAX_BULK) });

  function onChange(change: Updater<RowSelectionState>) {
    const next = functionalUpdate(change, state);
    keep(rowsWith(page).filter(({ id }) => next[id]));
  }
  return { rows, state, onChange, add: (more: Row[]) => keep(rowsWith(more)), clear: () => keep([]) };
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
