import { Pill, Select, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { IconHistory } from '@tabler/icons-react';
import { useState } from 'react';
import type { Input } from '../../../contract/methods.ts';
import { auditMethods } from '../../../contract/methods/audit.ts';
import { useRead } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { DataTable, type ColumnsOf } from '../../base/table/DataTable.tsx';
import { DateRangeFilter, SelectFilter } from '../../base/table/filters.tsx';
import { useFormat } from '../../base/text/format.ts';
import { usePreferences } from '../../base/text/preferences.ts';
import { useWording } from '../../base/text/wording.ts';
import { AuditDialog } from './AuditDialog.tsx';
import { useActorName, useTargetName } from './row-text.ts';
import { useText } from './strings.ts';

/** Offers the operator, the app itself, and the resellers' usernames that match what is typed. */
function ActorFilter({ value, onChange }: { value?: string; onChange: (actor?: string) => void }) {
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

type Filter = Input<'audit.list'>;

function useColumns(): ColumnsOf<'audit.list'> {
  const { say, label } = useWording();
  const t = useText();
  const format = useFormat();
  const actorName = useActorName();
  return [
    { id: 'id', header: t('fields.id'), csv: (row) => row.id },
    {
      id: 'time',
      header: t('fields.time'),
      sort: 'at',
      width: 1,
      cell: (row) => (
        <Text span c="dimmed" className="figure">
          {format.dateTime(row.at)}
        </Text>
      ),
      csv: (row) => format.plainDateTime(row.at),
    },
    {
      id: 'sentence',
      header: t('fields.sentence'),
      cell: (row) => (
        <Text
          lineClamp={2}
          miw={{ base: '70vw', sm: 180 }}
          style={{ whiteSpace: 'normal', overflowWrap: 'anywhere' }}
        >
          {say(row.sentencePhrase, row.sentence)}
        </Text>
      ),
      csv: (row) => say(row.sentencePhrase, row.sentence),
    },
    {
      id: 'action',
      header: t('fields.action'),
      width: 1,
      visibleFrom: 'lg',
      cell: (row) => label(row.action),
      csv: (row) => row.action,
    },
    {
      id: 'actor',
      header: t('fields.actor'),
      width: 1,
      visibleFrom: 'sm',
      cell: actorName,
      csv: (row) => row.actor,
    },
    { id: 'actedAs', header: t('fields.actedAs'), csv: (row) => row.actedAs },
    { id: 'address', header: t('fields.address'), csv: (row) => row.address },
    { id: 'target', header: t('fields.target'), csv: (row) => row.targetType },
    { id: 'targetId', header: t('fields.targetId'), csv: (row) => row.targetId },
    { id: 'reason', header: t('fields.reason'), csv: (row) => row.reason },
    { id: 'details', header: t('fields.details'), csv: (row) => JSON.stringify(row.meta) },
  ];
}

/** The whole log in scope or, with `resellerId`, the rows about that reseller's subtree. */
export function AuditTable({ resellerId }: { resellerId?: number }) {
  const t = useText();
  const openDialog = useOpenDialog();
  const targetName = useTargetName();
  const { label } = useWording();
  const { language } = usePreferences();
  const optionsOf = (names: string[] = []) => names.map((value) => ({ value, label: label(value) }));
  const facets = useRead('audit.facets', {}).data;
  const [filter, setFilter] = useState<Filter>({});
  const narrow = (change: Filter) => setFilter({ ...filter, ...change });
  const { targetType, targetId } = filter;

  const filters = (
    <>
      <SelectFilter
        label={t('anyAction')}
        options={optionsOf(facets?.actions)}
        value={filter.action}
        onChange={(action) => narrow({ action })}
      />
      {targetType && targetId ? (
        <Pill
          size="md"
          withRemoveButton
          removeButtonProps={{ 'aria-label': t('showEveryTarget'), 'aria-hidden': false, tabIndex: 0 }}
          onRemove={() => narrow({ targetType: undefined, targetId: undefined })}
        >
          {targetName({ targetType, targetId })}
        </Pill>
      ) : (
        <SelectFilter
          label={t('anyTarget')}
          visibleFrom="lg"
          options={optionsOf(facets?.targetTypes)}
          value={targetType}
          onChange={(type) => narrow({ targetType: type })}
        />
      )}
      <ActorFilter value={filter.actor} onChange={(actor) => narrow({ actor })} />
      {Boolean(facets?.reasons.length) && (
        <SelectFilter
          label={t('anyReason')}
          options={optionsOf(facets?.reasons)}
          value={filter.reason}
          onChange={(reason) => narrow({ reason })}
        />
      )}
      <DateRangeFilter value={filter} onChange={({ from, to }) => narrow({ from, to })} />
    </>
  );

  return (
    <DataTable
      method="audit.list"
      input={{ ...filter, resellerId, language }}
      columns={useColumns()}
      searchLabel={t('search')}
      filters={filters}
      isFiltered={Object.values(filter).some(Boolean)}
      exportName="audit"
      empty={{ icon: IconHistory, title: t('emptyTitle'), hint: t('emptyHint') }}
      onOpen={(row) => {
        const showTarget = () =>
          setFilter({ targetType: row.targetType, targetId: row.targetId ?? undefined });
        openDialog(<AuditDialog row={row} onShowTarget={showTarget} />);
      }}
    />
  );
}
