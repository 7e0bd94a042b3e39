import { phrase, codeWord, type Phrase } from '../../../contract/phrases/phrase.ts';
import { type Read, describeMismatch, type Mismatch } from '../../kernel/book/chain-walk.ts';
import { inSlices } from '../../platform/store/slices.ts';
import { quoted, sql, unindexed, type Sql } from '../../platform/store/sql.ts';
import { LIVE } from '../../service/configs/config.ts';

/** A running total kept for each row `t` of a table, and the query that it stands for. */
interface RowTotal {
  what: Phrase;
  table: Sql;
  stored: Sql;
  recomputed: Sql;
  /** Fewer where each has years of daily rows behind it. */
  rowsPerRead: number;
}

function counted(what: Phrase, column: Sql, rows: Sql): RowTotal[] {
  const stored = sql`COALESCE((SELECT ${column} FROM owner_counts WHERE owner_id = t.id), 0)`;
  const total = (table: Sql, owned: Sql): RowTotal => ({
    what: phrase('ledger.countOfOwner', { what }),
    table,
    stored,
    recomputed: sql`SELECT COUNT(*) FROM ${rows} AND reseller_id ${owned}`,
    rowsPerRead: 50,
  });
  return [total(sql`(SELECT 0 AS id, '' AS username)`, sql`IS NULL`), total(sql`resellers`, sql`= t.id`)];
}

function liveConfigsOf(kind: 'customer' | 'panel', rowsPerRead: number): RowTotal {
  const isLive = unindexed(sql`status IN ${LIVE}`);
  return {
    what: phrase('ledger.configCountOf', { kind }),
    table: sql`(SELECT id, name AS username, live_configs FROM ${quoted(`${kind}s`)})`,
    stored: sql`t.live_configs`,
    recomputed: sql`SELECT COUNT(*) FROM configs WHERE ${quoted(`${kind}_id`)} = t.id AND status <> 'deleted' AND ${isLive}`,
    rowsPerRead,
  };
}

const totals: RowTotal[] = [
  {
    what: phrase('ledger.heldForReseller'),
    table: sql`resellers`,
    stored: sql`t.held`,
    recomputed: sql`SELECT SUM(price) FROM holds WHERE reseller_id = t.id AND state = 'held'`,
    rowsPerRead: 200,
  },
  {
    what: phrase('ledger.usageOfReseller'),
    table: sql`resellers`,
    stored: sql`t.used_bytes + t.cleared_bytes`,
    recomputed: sql`SELECT SUM(quota_bytes) FROM reseller_usage WHERE reseller_id = t.id`,
    rowsPerRead: 10,
  },
  {
    what: phrase('ledger.usageOfConfig'),
    table: sql`configs`,
    stored: sql`t.lifetime_bytes`,
    recomputed: sql`SELECT SUM(bytes) FROM config_usage WHERE config_id = t.id`,
    rowsPerRead: 50,
  },
  ...counted(codeWord('configs'), sql`live_configs`, sql`configs WHERE status IN ${LIVE}`),
  ...counted(phrase('ledger.activeConfigs'), sql`active_configs`, sql`configs WHERE status = 'active'`),
  ...counted(codeWord('orders'), sql`orders`, sql`orders WHERE TRUE`),
  liveConfigsOf('customer', 500),
  liveConfigsOf('panel', 1),
];

async function firstMismatch(read: Read, total: RowTotal): Promise<Mismatch | undefined> {
  const { table, stored, recomputed, rowsPerRead } = total;
  const columns = sql`t.id, t.username, ${stored} AS stored, COALESCE((${recomputed}), 0) AS recomputed`;
  const take = (rest: Sql) =>
    read(({ db }) => db.all<Mismatch>(sql`SELECT ${columns} FROM ${table} t WHERE ${rest}`));
  for await (const rows of inSlices(rowsPerRead, take, sql`t.id`)) {
    const wrong = rows.find((row) => row.stored !== row.recomputed);
    if (wrong) return wrong;
  }
  return undefined;
}

/** Each row is compared with its sum inside one read, so a write between two reads changes nothing. */
export async function checkRowTotals(read: Read): Promise<Phrase[]> {
  const problems: Phrase[] = [];
  for (const total of totals) {
    const wrong = await firstMismatch(read, total);
    if (wrong) problems.push(describeMismatch(total.what, wrong));
  }
  return problems;
}
