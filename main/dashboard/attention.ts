import { DAY } from '../../contract/dates.ts';
import type { Output } from '../../contract/methods.ts';
import type { Tx } from '../core/tx.ts';
import { idsOnPath, type Reseller } from '../resellers/reseller.ts';
import { inScope } from '../resellers/scope.ts';
import { sql, type Sql } from '../store/sql.ts';
import { answeredTickets, openTickets, waitingTopUps } from './waiting.ts';

const EXAMPLES = 3;
const NEAR_QUOTA_SHARE = 0.8;
const EXPIRING_DAYS = 7;

type Item = Output<'dashboard.get'>['attention'][number];
type Named = Item['examples'][number];

export type Watched = Pick<Reseller, 'id' | 'name' | 'path' | 'balance' | 'quotaBytes' | 'usedBytes'>;

function item(kind: Item['kind'], named: Named[], count = named.length): Item {
  return { kind, count, examples: named.slice(0, EXAMPLES).map(({ id, name }) => ({ id, name })) };
}

/** Counts the rows that `panelIds` selects, and names the panels that have most of them. */
async function perPanel({ db }: Tx, kind: Item['kind'], panelIds: Sql): Promise<Item> {
  const panels = await db.all<Named & { count: number }>(sql`
    SELECT p.id, p.name, COUNT(*) AS count FROM (${panelIds}) found JOIN panels p ON p.id = found.panel_id
    WHERE p.removed_at IS NULL GROUP BY p.id, p.name ORDER BY count DESC, p.id`);
  const total = panels.reduce((sum, { count }) => sum + count, 0);
  return item(kind, panels, total);
}

async function aboutPanels(tx: Tx): Promise<Item[]> {
  return [
    await perPanel(
      tx,
      'panel_down',
      sql`SELECT id AS panel_id FROM panels WHERE health NOT IN ('ok', 'unknown')`,
    ),
    await perPanel(tx, 'failed_jobs', sql`SELECT panel_id FROM jobs WHERE state = 'failed'`),
    await perPanel(
      tx,
      'waiting_jobs',
      sql`SELECT panel_id FROM jobs WHERE state = 'waiting' AND attempts > 0`,
    ),
    await perPanel(tx, 'differences', sql`SELECT panel_id FROM configs WHERE differences IS NOT NULL`),
  ];
}

async function aboutResellers({ db, settings }: Tx, watched: Watched[]): Promise<Item[]> {
  const blocked = await db.all<{ id: number }>(
    sql`SELECT id FROM resellers WHERE suspended_by IS NOT NULL OR quota_block IS NOT NULL`,
  );
  const blockedIds = new Set(blocked.map(({ id }) => id));
  const isSuspended = ({ path }: Watched) => idsOnPath(path).some((id) => blockedIds.has(id));
  const usedShare = ({ usedBytes, quotaBytes }: Watched) => (quotaBytes ? usedBytes / quotaBytes : 0);

  const nearQuota = watched.filter((each) => usedShare(each) >= NEAR_QUOTA_SHARE && !isSuspended(each));
  nearQuota.sort((a, b) => usedShare(b) - usedShare(a));
  // The setting is never below zero, so an overdrawn wallet always counts.
  const low = watched.filter(({ balance }) => balance < settings['reseller.low_balance']);
  low.sort((a, b) => a.balance - b.balance);
  return [
    item('suspended', watched.filter(isSuspended)),
    item('near_quota', nearQuota),
    item('low_balance', low),
  ];
}

async function expiring(tx: Tx): Promise<Item> {
  const soon = sql`configs WHERE status = 'active' AND expires_at > ${tx.now}
    AND expires_at <= ${tx.now + EXPIRING_DAYS * DAY} AND ${inScope(tx, sql`reseller_id`)}`;
  const first = await tx.db.all<Named>(
    sql`SELECT id, username AS name FROM ${soon} ORDER BY expires_at, id LIMIT ${EXAMPLES}`,
  );
  return item('expiring', first, await tx.db.number(sql`SELECT COUNT(*) FROM ${soon}`));
}

/** Counts the ids and names that `found` selects, and names the oldest. */
async function oldestOf({ db }: Tx, kind: Item['kind'], found: Sql): Promise<Item> {
  const oldest = await db.all<Named>(sql`SELECT * FROM (${found}) found ORDER BY id LIMIT ${EXAMPLES}`);
  return item(kind, oldest, await db.number(sql`SELECT COUNT(*) FROM (${found}) found`));
}

/** Most urgent first. Panels are the operator's business alone. */
export async function attentionFor(tx: Tx, watched: Watched[]): Promise<Item[]> {
  const items = [
    ...(tx.caller.reseller ? [] : await aboutPanels(tx)),
    await oldestOf(
      tx,
      'unreachable',
      sql`SELECT id, username AS name FROM configs WHERE unreachable AND ${inScope(tx, sql`reseller_id`)}`,
    ),
    await oldestOf(tx, 'top_up_requests', waitingTopUps(tx)),
    await oldestOf(tx, 'open_tickets', openTickets(tx)),
    await oldestOf(tx, 'answered_tickets', answeredTickets(tx)),
    ...(await aboutResellers(tx, watched)),
    await expiring(tx),
  ];
  return items.filter(({ count }) => count > 0);
}
