import { Group, Select, Text, type SelectProps } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState } from 'react';
import { resellerMethods, type ResellerView } from '../../../contract/methods/resellers.ts';
import { useRead } from '../api/client.ts';
import { limitsOf } from '../api/input-limits.ts';
import { holdsEveryWord } from '../text/search.ts';
import { Ltr } from './display.tsx';
import { useCommonText } from './strings.ts';

interface ResellerPickerProps extends Omit<SelectProps, 'value' | 'defaultValue' | 'onChange' | 'data'> {
  value?: number | null;
  onChange: (id: number | null) => void;
  /** Offers only this reseller's direct children. */
  parentId?: number;
  excludeId?: number | null;
}

/** Searches in the database, so it suits any number of resellers. Needs `resellers.view`. */
export function ResellerPicker({
  value = null,
  onChange,
  parentId,
  excludeId,
  ...rest
}: ResellerPickerProps) {
  const t = useCommonText();
  const [typed, setTyped] = useState('');
  const chosen = useRead('resellers.get', value === null ? null : { id: value }).data;
  const [search] = useDebouncedValue(typed === chosen?.name ? '' : typed, 120);
  const found = useRead(
    'resellers.list',
    { search, parentId, sort: 'name', limit: 30 },
    { keepPrevious: true },
  );

  const offered = found.data?.items.filter(({ id }) => id !== excludeId) ?? [];
  const known = new Map<string, ResellerView>(
    [...offered, ...(chosen ? [chosen] : [])].map((reseller) => [String(reseller.id), reseller]),
  );
  const matches = (reseller?: ResellerView) =>
    typed === chosen?.name ||
    holdsEveryWord(typed, reseller ? [reseller.name, reseller.username, reseller.email, reseller.phone] : []);

  return (
    <Select
      searchable
      // As a dialog's first field it would cover the rest before anything is typed.
      openOnFocus={false}
      clearable={!rest.required}
      selectFirstOptionOnChange
      maxLength={limitsOf(resellerMethods['resellers.list'], 'search').maxLength}
      placeholder={t('picker.placeholder')}
      nothingFoundMessage={found.isFetching || search !== typed ? t('loading') : t('picker.nothing')}
      comboboxProps={rest.label ? undefined : { width: 280, position: 'bottom-start' }}
      {...rest}
      data={[...known].map(([id, { name }]) => ({ value: id, label: name }))}
      // Narrowing here too keeps a quick Enter from picking out of the previous search.
      filter={({ options }) =>
        options.filter((option) => 'value' in option && matches(known.get(option.value)))
      }
      onSearchChange={setTyped}
      value={value === null ? null : String(value)}
      onChange={(id) => onChange(id === null ? null : Number(id))}
      renderOption={({ option }) => (
        <Group justify="space-between" gap="xs" wrap="nowrap" w="100%">
          <Text truncate>{option.label}</Text>
          <Text size="xs" c="dimmed" truncate>
            <Ltr>{known.get(option.value)?.username}</Ltr>
          </Text>
        </Group>
      )}
    />
  );
}
