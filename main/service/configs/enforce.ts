import type { OffReason } from '../../../contract/methods/configs.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { SYSTEM } from '../../kernel/access/caller.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Chain } from '../../kernel/tree/reseller.ts';
import { ownerChains } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { panelsOf, type Panel } from '../connections/panel.ts';
import { stateToAlign } from '../homes/desired.ts';
import { homes, homesOf, without, type Home } from '../homes/home.ts';
import { announce, jobs, queueJob, withoutRequest, withoutUser, type Job } from '../outbox/job.ts';
import { DAMAGED, type Announcement } from '../outbox/payload.ts';
import { configs, configTarget, DELIVERED, type Config } from './config.ts';
import { because, isLiftedByPaying, reasonsToBeOff, statusFor } from './reasons.ts';

interface Enforced {
  config: Config;
  home: Home | undefined;
}

export function automatic({ username, reasons: [reason] }: Config, earlier: OffReason[] = []): Announcement {
  if (reason) {
    const sentence = phrase('configs.switchedOff', { username, reason: because[reason] });
    return { action: 'config_auto_disabled', reason, sentence, by: SYSTEM };
  }
  return {
    action: 'config_auto_enabled',
    reason: earlier.some((each) => each.startsWith('reseller_')) ? 'reseller_recovered' : 'terms_changed',
    sentence: phrase('configs.switchedBackOn', { username }),
    by: SYSTEM,
  };
}

/** If an automatic switch is undone before anything was sent, neither step goes in the audit log. */
function withAnnouncement(job: Job, next: Announcement): Announcement[] {
  // A new switch replaces a damaged one, which would otherwise keep the panel from following.
  const announcements = job.announcements === DAMAGED ? [] : job.announcements;
  const actions = [announcements.at(-1)?.action, next.action];
  const undone = actions.includes('config_auto_disabled') && actions.includes('config_auto_enabled');
  return undone && !job.sent ? announcements.slice(0, -1) : [...announcements, next];
}

async function align(tx: Tx, { config, home }: Enforced, panel?: Panel, announcement?: Announcement) {
  const state = home && panel && stateToAlign(tx, { config, home }, panel);
  if (!state && !announcement) return;
  const waiting = panel && (await tx.db.first(jobs, sql`config_id = ${config.id} AND kind = 'align'`));
  if (waiting) {
    if (!announcement) return;
    await tx.db.update(jobs, waiting, { announcements: withAnnouncement(waiting, announcement), dueAt: 0 });
    tx.effects.deliver.add(waiting.panelId);
  } else if (state) {
    const foundOn = !state.enabled && home.confirmed?.enabled;
    const cause = announcement ?? (foundOn ? { ...automatic(config), meta: { found_on: true } } : undefined);
    await queueJob(tx, config, { kind: 'align', announcements: cause ? [cause] : [] });
  } else if (announcement) {
    const outcome = panel && home?.differences?.missing ? withoutUser(panel, config) : withoutRequest(panel);
    await announce(tx, config, announcement, outcome);
  }
}

/** While a purchase is under way the panel may already have it, so a config is not newly cut for time or traffic. */
function reasonsNow(tx: Tx, { config, home }: Enforced, owners: Chain): OffReason[] {
  return reasonsToBeOff(config, home, owners, tx).filter(
    (reason) => !home?.buying || !isLiftedByPaying(reason) || config.reasons.includes(reason),
  );
}

/** Clears an on/off difference once a person has switched the config, or the books want it on anyway. */
async function settleSwitch(tx: Tx, { config, home }: Enforced, byHand: boolean): Promise<void> {
  const isWantedOn = config.reasons.length === 0;
  if (home?.differences?.on && (byHand || isWantedOn)) {
    await tx.db.update(homes, home, { differences: without(home.differences, 'on') });
  }
  if (home?.differences?.off && byHand && config.disabledBy !== null) {
    const confirmed = { ...home.confirmed, enabled: false };
    await tx.db.update(homes, home, { differences: without(home.differences, 'off'), confirmed });
  }
}

/** As `enforce`, for a caller that holds the homes and needs them to stay up to date. */
export async function enforcePlaced(tx: Tx, subjects: Enforced[], byHand?: Announcement): Promise<void> {
  const rows = subjects.map(({ config }) => config);
  const ownersOf = await ownerChains(tx.db, rows);
  const panelOf = await panelsOf(tx.db, rows);
  for (const subject of subjects) {
    const { config } = subject;
    if (!DELIVERED.includes(config.status)) continue;
    const { status: from, reasons: earlier } = config;
    const reasons = reasonsNow(tx, subject, ownersOf(config.resellerId));
    const to = statusFor(reasons);
    if (reasons.join() !== earlier.join()) {
      await tx.db.update(configs, config, { reasons, status: to });
      tx.effects.changed.add(config.resellerId);
    }
    if (subject.home?.differences) await settleSwitch(tx, subject, byHand !== undefined);

    const switched = (from === 'active') !== (to === 'active');
    if (from !== to && !switched) {
      await audit(tx, {
        action: 'config_status_changed',
        target: configTarget(config),
        sentence: phrase('configs.statusChanged', { username: config.username, from, to }),
        meta: { from, to },
        by: SYSTEM,
      });
    }
    await align(tx, subject, panelOf(config), byHand ?? (switched ? automatic(config, earlier) : undefined));
  }
}

/**
 * Gives each config the status that its reasons call for, and has its panel follow.
 * `byHand` is the event to record when a person asked for the change.
 */
export async function enforce(tx: Tx, rows: Config[], byHand?: Announcement): Promise<void> {
  const homeOf = await homesOf(tx.db, rows);
  const subjects = rows.map((config) => ({ config, home: homeOf(config) }));
  await enforcePlaced(tx, subjects, byHand);
}

export async function enforceWhere(tx: Tx, where: Sql): Promise<void> {
  for await (const batch of tx.db.slices(configs, sql`(${where}) AND status IN ${DELIVERED}`)) {
    await enforce(tx, batch);
  }
}
