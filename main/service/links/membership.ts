// Which link a config is in. That changes only when its user is handed to another admin, or the config is moved.
import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Limits } from '../../panels/adapter.ts';
import { sql } from '../../platform/store/sql.ts';
import { configTarget } from '../configs/config.ts';
import { kindOf } from '../connections/panel.ts';
import { homes, type Home, type Placed } from '../homes/home.ts';
import { queueJob } from '../outbox/job.ts';
import type { Intake, Rise } from '../sync/intake.ts';
import { counterOf } from '../sync/reading.ts';
import { linkFor, linksOn, UNLINKED, type PanelLink } from './link.ts';
import { followMarks, type Arrival } from './marks.ts';

function linkAfter(links: PanelLink[], { user, config }: Intake, was: Home): PanelLink | undefined {
  const current = links.find(({ id }) => id === was.linkId);
  const changedHands = was.admin !== null && user.admin !== was.admin;
  if (current && !changedHands) return current;
  const found = linkFor(links, user);
  if (found && (found.resellerId === config.resellerId || (changedHands && found.tie === 'admin')))
    return found;
  // A config that was sold here has neither the prefix nor only that inbound, and its reseller can still reach it.
  return links.find(({ tie, resellerId }) => tie !== 'admin' && resellerId === config.resellerId);
}

async function passToReseller({ tx, config }: Intake, link: PanelLink): Promise<void> {
  const { name, kind } = await tx.db.get(resellers, link.resellerId);
  const { username } = config;
  const reason = 'handed_over';
  const left = phrase('links.handedAway', { username });
  await audit(tx, { action: 'config_moved_out', target: configTarget(config), reason, sentence: left });
  Object.assign(config, {
    resellerId: link.resellerId,
    customerId: null,
    planId: null,
    freeForm: kind !== 'plan',
  });
  const came = phrase('links.handedIn', { username, name });
  await audit(tx, { action: 'config_moved_in', target: configTarget(config), reason, sentence: came });
}

/** The most that a hand-over can have moved from one admin's count to another's. Null where it moves nothing. */
function movedBy({ tx, panel, user }: Intake): number | null {
  const { handsOverTraffic } = kindOf(tx.services, panel.kind);
  if (!handsOverTraffic) return null;
  return handsOverTraffic === 'lifetime' ? counterOf(user) : user.usedBytes;
}

/** The link's part in one reading. It edits `links`, whose gaps the caller stores. */
export async function followLink(
  intake: Intake,
  was: Home,
  rise: Rise,
  links: PanelLink[],
  arrival?: Arrival,
) {
  const { tx, user, config, home } = intake;
  const counting = (admin: string | null) => links.find(({ tie, name }) => tie === 'admin' && name === admin);
  // Traffic that is booked to a config is not an unseen user's, whoever owns that config.
  const counted = counting(was.admin ?? user.admin);
  if (counted) counted.adminGap -= rise.bytes;
  // After a fall nobody knows what the configs used, so the admin's gain says nothing this time.
  if (counted && rise.rebased && user.identity === was.identity && was.counter !== null)
    Object.assign(counted, { adminCounter: null, needsBaseline: true });
  // The next reading compares with this one's predecessor, so a held reading must change nothing.
  if (rise.held || config.status === 'deleted') return;

  const changedHands = was.admin !== null && user.admin !== was.admin;
  const receiver = changedHands || arrival?.isOlder ? counting(user.admin) : undefined;
  const moved = movedBy(intake);
  // Where no past traffic moves, what was used since the hand-over is in the new admin's count, and booked already.
  const notTheirs = moved ?? rise.bytes;
  if (receiver && notTheirs > 0)
    Object.assign(receiver, { adminGap: receiver.adminGap - notTheirs, needsBaseline: true });
  if (changedHands && counted && counterOf(user) > 0) {
    if (counted.adminCounter !== null) counted.adminCounter -= Math.max((moved ?? 0) - rise.bytes, 0);
    counted.needsBaseline = true;
  }

  const link = linkAfter(links, intake, was);
  home.admin = user.admin;
  if (!link) {
    Object.assign(home, UNLINKED);
    return;
  }
  const isHandedIn = link.id !== was.linkId && link.resellerId !== config.resellerId;
  if (isHandedIn) {
    await passToReseller(intake, link);
    Object.assign(home, UNLINKED);
  }
  home.linkId = link.id;
  await followMarks(
    intake,
    link,
    was,
    rise,
    isHandedIn && link.started ? { isOlder: true, since: tx.now } : arrival,
  );
}

/** For a config that was made or moved here: it joins its reseller's link, and its user goes to that admin. */
export async function joinOwnersLink(tx: Tx, { config, home }: Placed, made?: Limits): Promise<void> {
  const links = await linksOn(tx.db, home.panelId);
  const link = links.find(({ resellerId }) => resellerId === config.resellerId);
  if (!link) {
    // A reseller that passes a config down its own tree still answers for what its admin does.
    const staysBelow = sql`SELECT 1 FROM panel_links l JOIN resellers top ON top.id = l.reseller_id
      JOIN resellers owner ON owner.id = ${config.resellerId} AND owner.path LIKE top.path || '%' WHERE l.id = ${home.linkId}`;
    if (home.linkId !== null && !(await tx.db.exists(staysBelow))) await tx.db.update(homes, home, UNLINKED);
    return;
  }
  // If the answer was lost, its reseller may have added to what we `made` before it is first read.
  const grant = made && { ...made, resetBytes: 0 };
  const marks = grant ? { granted: grant, seen: grant, offset: 0 - (home.counter ?? 0) } : home.marks;
  await tx.db.update(homes, home, { linkId: link.id, lastReading: null, marks });
  if (link.tie === 'admin' && home.admin !== link.name)
    await queueJob(tx, config, { kind: 'hand_over', announcements: [] });
}
