import { auditRows } from '../../kernel/audit/audit.ts';
import { customers } from '../../kernel/tree/customer.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import { entries, postings } from '../../money/ledger/entry.ts';
import { plans } from '../../money/plans/plan.ts';
import { Sql } from '../../platform/store/sql.ts';
import type { Table } from '../../platform/store/table.ts';
import { configs } from '../../service/configs/config.ts';
import { panels } from '../../service/connections/panel.ts';
import { configUsage, resellerUsage } from '../../service/sync/tables.ts';

export type ColumnType = 'integer' | 'bigint' | 'text' | 'boolean' | 'date' | 'timestamptz';

export interface CopiedTable {
  name: string;
  /** An id, which a day may follow. These come first among the columns. */
  key: [id: string, day?: 'day'];
  columns: Record<string, ColumnType>;
  /** What to read for a column that the books lack. */
  sources?: Record<string, string>;
}

/** The books keep a time as a number and a day as text. The copy gives them their own types. */
function typeInCopy(name: string, typeInBooks: unknown): ColumnType {
  if (name === 'day') return 'date';
  if (name === 'at' || name.endsWith('_at')) return 'timestamptz';
  const type = (['integer', 'bigint', 'text', 'boolean'] as const).find((each) => each === typeInBooks);
  if (!type) throw new Error(`The copy has no type for ${name}.`);
  return type;
}

function copyOf<Row>(
  table: Table<Row>,
  fields: (keyof Row & string)[],
  key: CopiedTable['key'] = ['id'],
): CopiedTable {
  const columns: CopiedTable['columns'] = {};
  for (const field of fields) {
    const name = table.columnOf(field);
    columns[name] = typeInCopy(name, table.options.columns[field]?.type);
  }
  return { name: table.name, key, columns };
}

// These lists are all that leaves the books. A column that is not named here is never read.

export const copiedEntries: CopiedTable = {
  name: entries.name,
  key: ['id'],
  columns: {
    ...copyOf(entries, ['id', 'type', 'at']).columns,
    day: 'date',
    ...copyOf(entries, [
      'recordedAt',
      'amount',
      'note',
      'paidBy',
      'resellerId',
      'configId',
      'planId',
      'reversesId',
      'refundsId',
      'hash',
    ]).columns,
  },
  // The day is cut here, as the server may have other rules for the zone.
  sources: { day: 'at' },
};

export const copiedPostings = copyOf(postings, [
  'id',
  'entryId',
  'account',
  'resellerId',
  'amount',
  'counterparty',
]);

/** Without sentence, details and address, which can name a panel's host or an allowed IP. */
export const copiedAudit = copyOf(auditRows, [
  'id',
  'at',
  'actor',
  'actedAs',
  'action',
  'targetType',
  'targetId',
  'resellerId',
]);

/** Their rows change, but are never deleted. */
export const changingTables = [
  copyOf(resellers, [
    'id',
    'parentId',
    'username',
    'name',
    'kind',
    'creditLimit',
    'quotaBytes',
    'usedBytes',
    'windowEndsAt',
    'createdAt',
    'deletedAt',
  ]),
  copyOf(plans, ['id', 'name', 'price', 'days', 'hours', 'trafficBytes', 'trial', 'archived']),
  copyOf(panels, ['id', 'kind', 'name']),
  copyOf(customers, ['id', 'resellerId', 'name', 'deletedAt']),
  copyOf(configs, [
    'id',
    'username',
    'resellerId',
    'customerId',
    'panelId',
    'planId',
    'status',
    'expiresAt',
    'trafficBytes',
    'usedBytes',
    'createdAt',
  ]),
  copyOf(configUsage, ['configId', 'day', 'bytes'], ['config_id', 'day']),
  copyOf(resellerUsage, ['resellerId', 'day', 'bytes', 'quotaBytes'], ['reseller_id', 'day']),
];

export const copiedTables = [...changingTables, copiedEntries, copiedPostings, copiedAudit];

/** The select list for the table, aliased `t`, in the books. */
export function selectList({ columns, sources }: CopiedTable): Sql {
  const names = Object.keys(columns);
  return new Sql(names.map((name) => `t.${sources?.[name] ?? name} AS ${name}`).join(', '));
}
