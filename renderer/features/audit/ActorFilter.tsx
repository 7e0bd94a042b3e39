import { Select } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState } from 'react';
import { auditMethods } from '../../../contract/methods/audit.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useText } from './strings.ts';
import { useActorName } from './wording.ts';

/** Offers the operator, the app itself, and the resellers' usernames that match what is typed. */
export function ActorFilter({ value, onChange }: { value?: string; onChange: (actor?: string) => void }) {
  const t = useText();
  const { can } = useSession();
  const actorName = useActorName();
  const [typed, setTyped] = useState('');
  const [search] = useDebouncedValue(value && typed === actorName({ actor: value }) ? '' : typed, 120);
  const input = can('resellers.view') ? { search, limit: 30 } : null;
  const resellers = useRead('resellers.list', input, { keepPrevious: true }).data?.items ?? [];
  const actors = new Set(['operator', 'system', ...resellers.map(({ username }) => username)]);
  if (value) actors.add(value);
  return (
    <Select
      w={120}
      searchable
      clearable
      maxLength={limitsOf(auditMethods['audit.list'], 'actor').maxLength}
      placeholder={t('anyActor')}
      aria-label={t('anyActor')}
      comboboxProps={{ width: 220, position: 'bottom-start' }}
      data={[...actors].map((actor) => ({ value: actor, label: actorName({ actor }) }))}
      onSearchChange={setTyped}
      value={value ?? null}
      onChange={(actor) => onChange(actor ?? undefined)}
    />
  );
}
