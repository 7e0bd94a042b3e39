import { Group, Select, Text, type SelectProps } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useEffect, useEffectEvent, useState } from 'react';
import { customerMethods } from '../../../contract/methods/customers.ts';
import { send, useRead } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { useSession } from '../../base/api/session.ts';
import { Ltr } from '../../base/components/display.tsx';
import { useAction } from '../../base/components/feedback.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useText } from './strings.ts';

const NEW = 'new';

interface CustomerPickerProps extends Omit<SelectProps, 'value' | 'defaultValue' | 'onChange' | 'data'> {
  /** Whose customers to offer. Null is the operator. */
  ownerId: number | null;
  value?: number | null;
  onChange: (id: number | null) => void;
}

/** Searches one owner's customers in the database, and adds one by the name that was typed. */
export function CustomerPicker({ ownerId, value = null, onChange, ...rest }: CustomerPickerProps) {
  const t = useText();
  const common = useCommonText();
  const { can } = useSession();
  const resellerId = ownerId ?? undefined;
  const [typed, setTyped] = useState('');
  const chosen = useRead('customers.get', value === null ? null : { id: value }).data;
  const wanted = typed === chosen?.name ? '' : typed.trim();
  const [search] = useDebouncedValue(wanted, 120);
  const found = useRead('customers.list', { resellerId, ownOnly: true, search, limit: 30 });
  const add = useAction(async (name: string) =>
    onChange((await send('customers.create', { resellerId, name })).id),
  );

  const isForeign = chosen !== undefined && chosen.resellerId !== ownerId;
  const clear = useEffectEvent(() => onChange(null));
  useEffect(() => {
    if (isForeign) clear();
  }, [isForeign]);

  // Nothing is offered until the answer fits what was typed, so that a quick Enter cannot pick the wrong customer.
  const offered = search === wanted ? found.data?.items : undefined;
  const known = new Map(
    [...(offered ?? []), ...(chosen ? [chosen] : [])].map((each) => [String(each.id), each]),
  );
  const canAdd = wanted !== '' && can('customers.manage') && offered?.every(({ name }) => name !== wanted);
  const shown = new Set([NEW, ...(offered ?? []).map(({ id }) => String(id))]);

  return (
    <Select
      label={t('fields.customer')}
      placeholder={t('picker.placeholder')}
      searchable
      clearable
      maxLength={limitsOf(customerMethods['customers.create'], 'name').maxLength}
      nothingFoundMessage={offered ? t('picker.nothing') : common('loading')}
      {...rest}
      data={[
        ...[...known].map(([id, { name }]) => ({ value: id, label: name })),
        ...(canAdd ? [{ value: NEW, label: wanted }] : []),
      ]}
      filter={({ options }) => options.filter((option) => 'value' in option && shown.has(option.value))}
      onSearchChange={setTyped}
      onKeyDown={(event) => {
        // The form would be sent without the customer whose name was only typed.
        const isChoosing = value === null || 'expanded' in event.currentTarget.dataset;
        if (event.key === 'Enter' && wanted !== '' && isChoosing) event.preventDefault();
      }}
      value={value === null ? null : String(value)}
      onChange={(id) => (id === NEW ? add.mutate(wanted) : onChange(id === null ? null : Number(id)))}
      renderOption={({ option }) => (
        <Group justify="space-between" gap="xs" wrap="nowrap" w="100%">
          <Text truncate>{option.value === NEW ? t('picker.add', { name: wanted }) : option.label}</Text>
          <Text size="xs" c="dimmed" truncate>
            <Ltr>{known.get(option.value)?.phone}</Ltr>
          </Text>
        </Group>
      )}
    />
  );
}
