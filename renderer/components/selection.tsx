import { Button, CloseButton, Paper, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { MAX_BULK } from '../../contract/fields.ts';
import { useAction } from './feedback.tsx';
import { useCommonText } from './strings.ts';

/** Rows stay selected across pages, up to what one call takes. Another `listKey` starts again with none. */
export function useSelection<Row extends { id: number }>(listKey: string, shown: Row[]) {
  const [state, setState] = useState({ listKey, picked: new Map<number, Row>() });
  const clear = () => setState({ listKey, picked: new Map() });
  if (state.listKey !== listKey) clear();
  const fresh = new Map(shown.map((row) => [row.id, row]));
  return {
    rows: [...state.picked.values()].map((row) => fresh.get(row.id) ?? row),
    has: (row: Row) => state.picked.has(row.id),
    clear,
    set(rows: Row[], selected: boolean) {
      setState((last) => {
        if (last.listKey !== listKey) return last;
        const picked = new Map(last.picked);
        for (const row of rows) {
          if (!selected) picked.delete(row.id);
          else if (picked.size < MAX_BULK) picked.set(row.id, row);
        }
        return { listKey, picked };
      });
    },
  };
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
