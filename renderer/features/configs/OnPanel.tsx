import { Text } from '@mantine/core';
import { useText } from './strings.ts';

interface OnPanelProps {
  books: string;
  panel: string | null | undefined;
  mt?: number;
}

/** Goes beneath a value of the books. It shows only if the panel has a different value. */
export function OnPanel({ books, panel, mt }: OnPanelProps) {
  const t = useText();
  if (!panel || panel === books) return null;
  return (
    <Text size="xs" mt={mt} c="var(--mantine-color-yellow-light-color)">
      {t('onPanel', { value: panel })}
    </Text>
  );
}
