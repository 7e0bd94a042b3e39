// Takes over the users that a pass found under a link.
import { MINUTE } from '../../../contract/dates.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { offeredTo } from '../../money/plans/offers.ts';
import type { RemoteUser } from '../../panels/adapter.ts';
import { sql } from '../../platform/store/sql.ts';
import { adoptAccount, commentFrom, type Renewal } from '../configs/adopt.ts';
import { enforcePlaced } from '../configs/enforce.ts';
import { matchPlan } from '../configs/plan-match.ts';
import { closeReplaced } from '../configs/remove.ts';
import { kindOf, panels, type Panel } from '../connections/panel.ts';
import { homeOf, homes, placedWhere } from '../homes/home.ts';
import { isOurs, uidInNote } from '../homes/identity.ts';
import { fromOtherCopy, notOurs, unknownUsers } from '../homes/unknown-user.ts';
import { meter } from '../sync/observe.ts';
import { inheritedBytes } from '../sync/reading.ts';
import type { Reading } from '../sync/take-reading.ts';
import { linkFor, linksOn, type PanelLink } from './link.ts';
import type { Arrival } from './marks.ts';

/** How far a panel's clock may be from ours before a new user is asked about. */
const CLOCK_SKEW = 10 * MINUTE;

/** Undefined for a user that was there when the link was made, and so is free. */
function arrivalOf(
  tx: Tx,
  panel: Panel,
  link: PanelLink,
  { createdAt }: RemoteUser,
  isNewcomer: boolean,
): Arrival | undefined {
  if (!link.started && (createdAt ?? 0) <= link.createdAt + CLOCK_SKEW) return undefined;
  const isOlder = !isNewcomer || (createdAt ?? Infinity) < link.createdAt - CLOCK_SKEW;
  // An earlier pass can have skipped it, so its own time of creation goes before that of the last pass.
  return { isOlder, since: Math.min(createdAt ?? panel.lastSyncAt ?? link.createdAt, tx.now) };
}

/** One that was released, or deleted and then brought back by a restore. */
function wasLetGo({ db }: Tx, panel: Panel, { identity, username }: RemoteUser): Promise<boolean> {
  return db.exists(sql`
    SELECT 1 FROM homes WHERE username = ${username} AND panel_id = ${panel.id} AND identity = ${identity} AND NOT present`);
}

/** A restore loses the users that were made since its backup, and their resellers make them again. */
function followsUnfinished(
  { db, now }: Tx,
  panel: Panel,
  link: PanelLink,
  { username, createdAt }: RemoteUser,
) {
  const madeAt = createdAt ?? panel.lastSyncAt ?? now;
  return db.exists(sql`
    SELECT 1 FROM homes h JOIN configs c ON c.id = h.config_id
    WHERE h.username = ${username} AND h.panel_id = ${panel.id} AND h.present AND c.reseller_id = ${link.resellerId}
      AND (c.expires_at IS NULL OR c.expires_at > ${madeAt}) AND (c.traffic_bytes IS NULL OR c.used_bytes < c.traffic_bytes)`);
}

/** Closes the config whose user was deleted and made again under the same name. False if it must stay. */
async function makeRoom(tx: Tx, panel: Panel, user: RemoteUser): Promise<boolean> {
  const [old] = await placedWhere(
    tx.db,
    sql`username = ${user.username} AND panel_id = ${panel.id} AND present`,
  );
  if (!old?.home.differences?.missing || old.home.linkId === null || isOurs(tx, old, user)) return false;
  return closeReplaced(tx, old, phrase('links.replaced', { username: old.config.username }));
}

/** Null for a user that stays out. Otherwise whether no earlier pass saw it outside the link. */
async function claim(tx: Tx, panel: Panel, user: RemoteUser): Promise<boolean | null> {
  const isKnown = await wasLetGo(tx, panel, user);
  const named = sql`panel_id = ${panel.id} AND username = ${user.username}`;
  const listed = await tx.db.first(unknownUsers, sql`${named} AND identity = ${user.identity}`);
  // One that a restore brings back under a config's name is in no list, so it must not be left outside the link.
  if (!listed) return (await makeRoom(tx, panel, user)) ? !isKnown : null;
  if (isKnown) return null;
  // Another copy of the books may have charged for one that bears our marker.
  const isFree = sql`SELECT 1 FROM unknown_users WHERE id = ${listed.id} AND ${notOurs(tx)} AND NOT (${fromOtherCopy})`;
  if (listed.ignored || !(await tx.db.exists(isFree))) return null;
  await tx.db.delete(unknownUsers, listed);
  return listed.isNewcomer;
}

/** Each becomes a config and is read in one transaction, so a kill bills it once or not yet. */
export async function takeOver(tx: Tx, panelId: number, users: RemoteUser[]): Promise<void> {
  const panel = await tx.db.get(panels, panelId);
  const links = await linksOn(tx.db, panelId);
  const readings: Reading[] = [];
  for (const user of users) {
    const link = linkFor(links, user);
    if (!link) continue;
    const isMadeAgain = await followsUnfinished(tx, panel, link, user);
    const isNewcomer = await claim(tx, panel, user);
    if (isNewcomer === null) continue;
    const arrival = arrivalOf(tx, panel, link, user, isNewcomer);
    const owner = await tx.db.get(resellers, link.resellerId);
    let renewal: Renewal = owner.kind === 'plan' ? 'none' : 'free-form';
    if (renewal === 'none' && !arrival) {
      const offered = (await offeredTo(tx, owner)).map(({ plan }) => plan);
      renewal = matchPlan(tx, offered, panel, user) ?? 'none';
    }
    const placement = { owner, place: { panel, serviceIds: null }, comment: commentFrom(user.note) };
    const config = await adoptAccount(tx, placement, renewal, {
      ...user,
      markerUid: uidInNote(tx.book.uid, user.note),
    });
    const home = await homeOf(tx.db, config);
    if (!home) throw new Error(`Config ${config.id} was taken over without a home.`);
    const start = kindOf(tx.services, panel.kind).handsDownCounters ? inheritedBytes(user) : 0;
    await tx.db.update(homes, home, { linkId: link.id, counter: arrival?.isOlder === false ? start : null });
    readings.push({ config, home, user, arrival: arrival && { ...arrival, isMadeAgain } });
  }
  await meter(tx, readings, 'reset');
  await enforcePlaced(tx, readings);
}
