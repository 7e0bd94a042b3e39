// An admin's own count keeps the traffic of users that were made and deleted between two passes.
import { MB } from '../../../contract/bytes.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellers, resellerTarget } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { RemoteAdmin } from '../../panels/adapter.ts';
import { sql } from '../../platform/store/sql.ts';
import { panels, type Panel } from '../connections/panel.ts';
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
async function bookUnseen(tx: Tx, panel: Panel, link: PanelLink, bytes: number): Promise<boolean> {
  const reseller = await tx.db.get(resellers, link.resellerId);
  if (reseller.kind !== 'plan')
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
 * `admins` was read before the listing, so the configs have had at least as long to count, and what the admin
 * has beyond them is surely not theirs. True if a link needs `startLevel`.
 */
export async function countAdmins(tx: Tx, panelId: number, admins: RemoteAdmin[] | null): Promise<boolean> {
  const panel = await tx.db.get(panels, panelId);
  const links = (await linksOn(tx.db, panelId)).filter(({ tie }) => tie === 'admin');
  for (const link of links) {
    const counter = counterIn(admins, link);
    if (counter === null) continue;
    const gain = counter - (link.adminCounter ?? Infinity);
    if (gain < 0 || isWildRise(gain, tx.now - (panel.lastSyncAt ?? tx.now))) {
      await tx.db.update(panelLinks, link, { adminCounter: null, needsBaseline: true });
    } else if (gain > 0) {
      const gap = link.adminGap + gain;
      const isBooked = gap > 0 && (await bookUnseen(tx, panel, link, gap));
      await tx.db.update(panelLinks, link, { adminCounter: counter, adminGap: isBooked ? 0 : gap });
    }
  }
  return admins !== null && links.some((link) => link.needsBaseline && counterIn(admins, link) !== null);
}

/** `admins` was read after the listing, so nothing that it gains from here on has been booked. */
export async function startLevel(tx: Tx, panelId: number, admins: RemoteAdmin[] | null): Promise<void> {
  for (const link of await linksOn(tx.db, panelId)) {
    const adminCounter = link.tie === 'admin' && link.needsBaseline ? counterIn(admins, link) : null;
    if (adminCounter !== null)
      await tx.db.update(panelLinks, link, { adminCounter, adminGap: 0, needsBaseline: false });
  }
}
