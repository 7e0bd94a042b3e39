import { Sql } from '../../platform/store/sql.ts';

export type ColumnType = 'integer' | 'bigint' | 'text' | 'boolean' | 'date' | 'timestamptz';

export interface CopiedTable {
  name: string;
  /** An id, which a day may follow. These come first among the columns. */
  key: [id: string, day?: 'day'];
  columns: Record<string, ColumnType>;
  /** What to read for a column that the books lack. */
  sources?: Record<string, string>;
}

// These lists are all that leaves the books. A column that is not named here is never read.

export const copiedEntries: CopiedTable = {
  name: 'entries',
  key: ['id'],
  columns: {
    id: 'integer',
    type: 'text',
    at: 'timestamptz',
    day: 'date',
    recorded_at: 'timestamptz',
    amount: 'bigint',
    note: 'text',
    paid_by: 'text',
    reseller_id: 'integer',
    config_id: 'integer',
    plan_id: 'integer',
    reverses_id: 'integer',
    refunds_id: 'integer',
    hash: 'text',
  },
  // The day is cut here, as the server may have other rules for the zone.
  sources: { day: 'at' },
};

export const copiedPostings: CopiedTable = {
  name: 'postings',
  key: ['id'],
  columns: {
    id: 'integer',
    entry_id: 'integer',
    account: 'text',
    reseller_id: 'integer',
    amount: 'bigint',
    counterparty: 'text',
  },
};

/** Without sentence, details and address, which can name a panel's host or an allowed IP. */
export const copiedAudit: CopiedTable = {
  name: 'audit',
  key: ['id'],
  columns: {
    id: 'integer',
    at: 'timestamptz',
    actor: 'text',
    acted_as: 'text',
    action: 'text',
    target_type: 'text',
    target_id: 'integer',
    reseller_id: 'integer',
  },
};

/** Their rows change, but are never deleted. */
export const changingTables: CopiedTable[] = [
  {
    name: 'resellers',
    key: ['id'],
    columns: {
      id: 'integer',
      parent_id: 'integer',
      username: 'text',
      name: 'text',
      kind: 'text',
      credit_limit: 'bigint',
      quota_bytes: 'bigint',
      used_bytes: 'bigint',
      window_ends_at: 'timestamptz',
      created_at: 'timestamptz',
      deleted_at: 'timestamptz',
    },
  },
  {
    name: 'plans',
    key: ['id'],
    columns: {
      id: 'integer',
      name: 'text',
      price: 'bigint',
      days: 'integer',
      hours: 'integer',
      traffic_bytes: 'bigint',
      trial: 'boolean',
      archived: 'boolean',
    },
  },
  { name: 'panels', key: ['id'], columns: { id: 'integer', kind: 'text', name: 'text' } },
  {
    name: 'customers',
    key: ['id'],
    columns: { id: 'integer', reseller_id: 'integer', name: 'text', deleted_at: 'timestamptz' },
  },
  {
    name: 'configs',
    key: ['id'],
    columns: {
      id: 'integer',
      username: 'text',
      reseller_id: 'integer',
      customer_id: 'integer',
      panel_id: 'integer',
      plan_id: 'integer',
      status: 'text',
      expires_at: 'timestamptz',
      traffic_bytes: 'bigint',
      used_bytes: 'bigint',
      created_at: 'timestamptz',
    },
  },
  {
    name: 'config_usage',
    key: ['config_id', 'day'],
    columns: { config_id: 'integer', day: 'date', bytes: 'bigint' },
  },
  {
    name: 'reseller_usage',
    key: ['reseller_id', 'day'],
    columns: { reseller_id: 'integer', day: 'date', bytes: 'bigint', quota_bytes: 'bigint' },
  },
];

export const copiedTables = [...changingTables, copiedEntries, copiedPostings, copiedAudit];

/** The select list for the table, aliased `t`, in the books. */
export function selectList({ columns, sources }: CopiedTable): Sql {
  const names = Object.keys(columns);
  return new Sql(names.map((name) => `t.${sources?.[name] ?? name} AS ${name}`).join(', '));
}
