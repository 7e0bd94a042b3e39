import { useLocalStorage } from '@mantine/hooks';
import { z } from 'zod';

export const MIN_WIDTH = 60;
export const MAX_WIDTH = 1200;

const storedLayout = z.object({
  hidden: z.array(z.string()).catch([]),
  widths: z.record(z.string(), z.number()).catch({}),
});

/** The columns that the reader has hidden and resized, by id. It may name columns that no table has. */
export type Layout = z.output<typeof storedLayout>;
export const DEFAULT_LAYOUT: Layout = { hidden: [], widths: {} };

function parseLayout(stored = ''): Layout {
  try {
    return storedLayout.parse(JSON.parse(stored));
  } catch {
    return DEFAULT_LAYOUT;
  }
}

/** One table's layout, remembered on this device. */
export function useStoredLayout(tableId: string) {
  const [value, set] = useLocalStorage({
    key: `tallywire.table.${tableId}`,
    defaultValue: DEFAULT_LAYOUT,
    deserialize: parseLayout,
    getInitialValueInEffect: false,
  });
  return { value, set };
}
