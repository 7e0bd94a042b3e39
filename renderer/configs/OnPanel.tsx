import { Text } from '@mantine/core';
import { useText } from './strings.ts';

/** Goes beneath a value of the books. It shows only if the panel's reads otherwise. */
export function OnPanel({ books, panel }: { books: string; panel: string | null | undefined }) {
  const t = useText();
  if (!panel || panel === books) return null;
  return (
    <Text size="xs" c="var(--mantine-color-yellow-light-color)">
      {t('onPanel', { value: panel })}
    </Text>
  );
}
