import { DAY } from '../../../contract/dates.ts';
import type { Output } from '../../../contract/methods.ts';
import { inScope } from '../../kernel/access/scope.ts';
import { pathWithin } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql, unindexed, type Sql } from '../../platform/store/sql.ts';
import { differsIn, withHome } from '../../service/homes/home.ts';
import { fromOtherCopy } from '../../service/homes/unknown-user.ts';

const EXAMPLES = 3;
const NEAR_QUOTA_SHARE = 0.8;
const EXPIRING_DAYS = 7;

type Item = Output<'dashboard.get'>['attention'][number];
type Example = Item['examples'][number];

function item(kind: Item['kind'], named: Example[], count = named.length): Item {
  return { kind, count, examples: named.slice(0, EXAMPLES).map(({ id, name }) => ({ id, name })) };
}

/** Counts the rows that `panelIds` selects, and names the panels that have most of them. */
async function perPanel({ db }: Tx, kind: Item['kind'], panelIds: Sql): Promise<Item> {
  const panels = await db.all<Example & { count: number }>(sql`
    SELECT p.id, p.name, COUNT(*) AS count FROM (${panelIds}) found JOIN panels p ON p.id = found.panel_id
    WHERE p.removed_at IS NULL GROUP BY p.id, p.name ORDER BY count DESC, p.id`);
  const total = panels.reduce((sum, { count }) => sum + count, 0);
  return item(kind, panels, total);
}

async function aboutPanels(tx: Tx): Promise<Item[]> {
  return [
    await perPanel(
      tx,
      'other_copy',
      sql`SELECT panel_id FROM unknown_users WHERE ${fromOtherCopy} AND NOT ignored`,
    ),
    await perPanel(tx, 'wrongly_cut', sql`SELECT panel_id FROM homes WHERE ${differsIn('wronglyCut')}`),
    await perPanel(
      tx,
      'panel_down',
      sql`SELECT id AS panel_id FROM panels WHERE health NOT IN ('ok', 'unknown')`,
    ),
    await perPanel(tx, 'counters_fell', sql`SELECT panel_id FROM homes WHERE fall IS NOT NULL`),
    await perPanel(tx, 'to_bill', sql`SELECT panel_id FROM panel_sales WHERE state = 'waiting'`),
    await perPanel(tx, 'failed_jobs', sql`SELECT panel_id FROM jobs WHERE state = 'failed'`),
    await perPanel(
      tx,
      'waiting_jobs',
      sql`SELECT panel_id FROM jobs WHERE state = 'waiting' AND attempts > 0`,
    ),
    await perPanel(tx, 'differences', sql`SELECT panel_id FROM homes WHERE differences IS NOT NULL`),
  ];
}

/** Counts the rows with an id and a name that `found` selects, and names the first. */
async function firstOf({ db }: Tx, kind: Item['kind'], found: Sql, order = sql`id`): Promise<Item> {
  const first = await db.all<Example>(
    sql`SELECT id, name FROM (${found}) found ORDER BY ${order} LIMIT ${EXAMPLES}`,
  );
  if (first.length < EXAMPLES) return item(kind, first);
  return item(kind, first, await db.number(sql`SELECT COUNT(*) FROM (${found}) found`));
}

async function aboutResellers(tx: Tx, subtree: Sql): Promise<Item[]> {
  const { reseller, permissions } = tx.caller;
  const visible = permissions.includes('resellers.view') ? subtree : sql`id = ${reseller?.id ?? null}`;
  const watched = (condition: Sql) => sql`
    SELECT id, name, balance, used_bytes, quota_bytes FROM resellers
    WHERE ${condition} AND deleted_at IS NULL AND ${visible}`;
  const suspended = sql`(
    SELECT below.id FROM (SELECT path FROM resellers WHERE suspended_by IS NOT NULL OR quota_block IS NOT NULL) blocked
    CROSS JOIN resellers below WHERE ${pathWithin(sql`below.path`, sql`blocked.path`)})`;
  const usedShare = sql`CAST(used_bytes AS DOUBLE PRECISION) / NULLIF(quota_bytes, 0)`;
  const nearQuota = sql`quota_bytes IS NOT NULL AND ${usedShare} >= ${NEAR_QUOTA_SHARE} AND id NOT IN ${suspended}`;
  // The setting is never below zero, so an overdrawn wallet always counts.
  const isLow = sql`balance - unposted < ${tx.settings['reseller.low_balance']}`;
  return [
    await firstOf(tx, 'suspended', watched(sql`id IN ${suspended}`)),
    await firstOf(tx, 'near_quota', watched(nearQuota), sql`${usedShare} DESC, id`),
    await firstOf(tx, 'low_balance', watched(isLow), sql`balance, id`),
  ];
}

/** Tickets of those below the caller that wait for an answer. */
function openTickets(tx: Tx): Sql {
  return sql`SELECT id, subject AS name FROM tickets
    WHERE status = 'open' AND reseller_id <> ${tx.caller.reseller?.id ?? 0} AND ${inScope(tx, sql`reseller_id`)}`;
}

/** The caller's own tickets in which it is the caller's turn. */
function answeredTickets({ caller }: Tx): Sql {
  return sql`SELECT id, subject AS name FROM tickets
    WHERE status = 'answered' AND reseller_id = ${caller.reseller?.id ?? 0}`;
}

/** Requests of the caller's direct children. Deeper ones are for their own parents to answer. */
function waitingTopUps({ caller }: Tx): Sql {
  return sql`SELECT t.id, r.name FROM top_up_requests t JOIN resellers r ON r.id = t.reseller_id
    WHERE t.status = 'waiting' AND COALESCE(r.parent_id, 0) = ${caller.reseller?.id ?? 0}`;
}

/** Most urgent first. Panels are the operator's business alone. `subtree` is a condition on `resellers`. */
export async function attentionFor(tx: Tx, subtree: Sql): Promise<Item[]> {
  // CROSS JOIN keeps SQLite to this order, in which a reseller reads only its own subtree's configs.
  const owned = tx.caller.reseller
    ? sql`(SELECT id AS owner_id FROM resellers WHERE ${subtree}) owners CROSS JOIN configs WHERE reseller_id = owner_id`
    : sql`configs WHERE TRUE`;
  const configs = (condition: Sql) =>
    sql`SELECT id, username AS name, expires_at FROM ${owned} AND ${condition}`;
  const endsSoon = sql`status = 'active' AND expires_at > ${tx.now} AND expires_at <= ${tx.now + EXPIRING_DAYS * DAY}`;
  const unreachable = sql`SELECT id, username AS name FROM configs
    WHERE ${withHome(sql`unreachable`)} AND ${unindexed(inScope(tx, sql`reseller_id`))}`;
  const items = [
    ...(tx.caller.reseller ? [] : await aboutPanels(tx)),
    await firstOf(tx, 'unreachable', unreachable),
    await firstOf(tx, 'top_up_requests', waitingTopUps(tx)),
    await firstOf(tx, 'open_tickets', openTickets(tx)),
    await firstOf(tx, 'answered_tickets', answeredTickets(tx)),
    ...(await aboutResellers(tx, subtree)),
    await firstOf(tx, 'expiring', configs(endsSoon), sql`expires_at, id`),
  ];
  return items.filter(({ count }) => count > 0);
}
