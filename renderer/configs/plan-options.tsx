import { Group, Text, type ComboboxItem } from '@mantine/core';
import type { Offer } from '../../contract/methods/plans.ts';
import { Money } from '../components/display.tsx';
import { useTermsText } from '../plans/terms.ts';

/** The props that make a `Select` list plans with their terms and prices. */
export function usePlanOptions() {
  const termsText = useTermsText();
  return (offers: Offer[]) => ({
    data: offers.map(({ id, name }) => ({ value: String(id), label: name })),
    renderOption: ({ option }: { option: ComboboxItem }) => {
      const shown = offers.find(({ id }) => String(id) === option.value);
      return (
        shown && (
          <Group gap="xs" wrap="nowrap" w="100%">
            <Text truncate>{shown.name}</Text>
            <Text size="xs" c="dimmed" me="auto" truncate>
              {termsText.summary(shown)}
            </Text>
            <Money amount={shown.price} />
          </Group>
        )
      );
    },
  });
}
