// An admin's own count keeps the traffic of users that were made and deleted between two passes.
import { MB } from '../../../contract/bytes.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellers, resellerTarget } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { RemoteAdmin } from '../../panels/adapter.ts';
import { sql } from '../../platform/store/sql.ts';
import { panels, type Panel, kindOf } from '../connections/panel.ts';
import { isWildRise } from '../sync/reading.ts';
import { bookResellerUsage } from '../sync/usage.ts';
import { linksOn, panelLinks, type PanelLink } from './link.ts';
import { panelSales } from './sale.ts';

/** Deleting a user always leaves a few minutes of its traffic, which is not worth a row. */
const WORTH_ASKING = 100 * MB;

const counterIn = (admins: RemoteAdmin[] | null, { name }: PanelLink) =>
  admins?.find(({ username }) => username === name)?.usedBytes ?? null;

/** A reseller has one such row waiting for each panel, which grows. */
async function askAbout(tx: Tx, panel: Panel, { resellerId }: PanelLink, more: number): Promise<void> {
  const old = await tx.db.first(
    panelSales,
    sql`state = 'waiting' AND kind = 'traffic' AND panel_id = ${panel.id} AND reseller_id = ${resellerId}`,
  );
  if (old) await tx.db.delete(panelSales, old);
  const bytes = more + (old?.bytes ?? 0);
  await tx.db.insert(panelSales, {
    kind: 'traffic',
    panelId: panel.id,
    resellerId,
    configId: null,
    earlier: null,
    later: null,
    bytes,
    since: old?.since ?? panel.lastSyncAt ?? tx.now,
    seenAt: tx.now,
    change: phrase('links.unseenTraffic', { bytes }),
    doubt: 'unseen_users',
    state: 'waiting',
    entryId: null,
  });
}

/** False if it is too little to ask about, and so is left to add up. */
async function bookUnseen(
  tx: Tx,
  panel: Panel,
  link: PanelLink,
  bytes: number,
  isSure: boolean,
): Promise<boolean> {
  const reseller = await tx.db.get(resellers, link.resellerId);
  if (reseller.kind !== 'plan' && isSure)
    await bookResellerUsage(tx, { resellerId: reseller.id, panelId: panel.id, bytes });
  else if (bytes >= WORTH_ASKING) await askAbout(tx, panel, link, bytes);
  else return false;
  await audit(tx, {
    action: 'unseen_traffic_counted',
    target: resellerTarget(reseller),
    sentence: phrase('links.unseenCounted', { admin: link.name, panel: panel.name, bytes }),
    meta: { panel_id: panel.id, bytes },
  });
  return true;
}

/**
 * `before` was read before the listing, so the configs have had at least as long to count, and what an admin has
 * beyond them is surely not theirs. `after` was read after it, if a link must start level again.
 */
export async function countAdmins(
  tx: Tx,
  panelId: number,
  before: RemoteAdmin[],
  after: RemoteAdmin[] | null,
) {
  const panel = await tx.db.get(panels, panelId);
  const counts = (await linksOn(tx.db, panelId)).flatMap((link) => {
    const first = link.tie === 'admin' ? counterIn(before, link) : null;
    if (first === null) return [];
    const last = counterIn(after, link);
    // A hand-over during the listing lowers only the later count.
    const counter = Math.min(first, last ?? first);
    return { link, counter, last, gain: counter - (link.adminCounter ?? NaN) };
  });
  // A count that fell may have lost a user to another admin, who deleted it before we saw.
  const isSure = !kindOf(tx.services, panel.kind).handsOverTraffic || !counts.some(({ gain }) => gain < 0);
  for (const { link, counter, last, gain } of counts) {
    const isSound = gain >= 0 && !isWildRise(gain, tx.now - (panel.lastSyncAt ?? tx.now));
    const gap = link.adminGap + gain;
    const isBooked = isSound && gain > 0 && gap > 0 && (await bookUnseen(tx, panel, link, gap, isSure));
    if (last !== null && (link.needsBaseline || !isSound)) {
      await tx.db.update(panelLinks, link, { adminCounter: last, adminGap: 0, needsBaseline: false });
    } else if (!isSound) {
      await tx.db.update(panelLinks, link, { adminCounter: null, needsBaseline: true });
    } else if (gain > 0) {
      await tx.db.update(panelLinks, link, { adminCounter: counter, adminGap: isBooked ? 0 : gap });
    }
  }
}

/** Whether a link must start level again: a user came or went with traffic of its own, or the admin's count fell. */
export async function mustStartLevel({ db }: Tx, panelId: number, before: RemoteAdmin[]): Promise<boolean> {
  return (await linksOn(db, panelId)).some((link) => {
    const counter = link.tie === 'admin' ? counterIn(before, link) : null;
    return counter !== null && (link.needsBaseline || counter < (link.adminCounter ?? 0));
  });
}
