import type { OffReason } from '../../contract/methods/configs.ts';
import { audit } from '../audit/audit.ts';
import { panelsOf, type StoredPanel } from '../connections/connection.ts';
import { SYSTEM } from '../core/caller.ts';
import type { Tx } from '../core/tx.ts';
import { announce, jobs, queueJob, withoutRequest, type Announcement, type Job } from '../outbox/job.ts';
import { ownerChains } from '../resellers/tree.ts';
import { sql, type Sql } from '../store/sql.ts';
import { configs, configTarget, DELIVERED, type Config } from './config.ts';
import { stateToAlign } from './desired.ts';
import { because, reasonsToBeOff, statusFor } from './reasons.ts';

function automatic({ username, reasons: [reason] }: Config, earlier: OffReason[]): Announcement {
  if (reason) {
    const sentence = `Switched off ${username}: ${because[reason]}`;
    return { action: 'config_auto_disabled', reason, sentence, by: SYSTEM };
  }
  return {
    action: 'config_auto_enabled',
    reason: earlier.some((each) => each.startsWith('reseller_')) ? 'reseller_recovered' : 'terms_changed',
    sentence: `Switched ${username} back on`,
    by: SYSTEM,
  };
}

/** An automatic switch that is taken back before anything was sent never happened. */
function withAnnouncement({ announcements, sent }: Job, next: Announcement): Announcement[] {
  const actions = [announcements.at(-1)?.action, next.action];
  const undone = actions.includes('config_auto_disabled') && actions.includes('config_auto_enabled');
  return undone && !sent ? announcements.slice(0, -1) : [...announcements, next];
}

async function align(
  tx: Tx,
  config: Config,
  panel?: StoredPanel,
  announcement?: Announcement,
): Promise<void> {
  const state = panel && stateToAlign(tx, config, panel);
  if (!state && !announcement) return;
  const waiting = panel && (await tx.db.first(jobs, sql`config_id = ${config.id} AND kind = 'align'`));
  if (waiting) {
    if (!announcement) return;
    await tx.db.update(jobs, waiting, { announcements: withAnnouncement(waiting, announcement), dueAt: 0 });
    tx.effects.deliver.add(waiting.panelId);
  } else if (state) {
    const foundOn = !state.enabled && config.confirmed?.enabled;
    const cause = announcement ?? (foundOn ? automatic(config, []) : undefined);
    await queueJob(tx, config, { kind: 'align', announcements: cause ? [cause] : [] });
  } else if (announcement) {
    await announce(tx, config, announcement, withoutRequest(panel));
  }
}

/**
 * Gives each config the status that its reasons call for, and has its panel follow.
 * `byHand` is the event to record when a person asked for the change.
 */
export async function enforce(tx: Tx, rows: Config[], byHand?: Announcement): Promise<void> {
  const ownersOf = await ownerChains(tx.db, rows);
  const panelOf = await panelsOf(tx.db, rows);
  for (const config of rows) {
    if (!DELIVERED.includes(config.status)) continue;
    const { status: from, reasons: earlier } = config;
    const reasons = reasonsToBeOff(config, ownersOf(config.resellerId), tx);
    const to = statusFor(reasons);
    if (reasons.join() !== earlier.join()) {
      await tx.db.update(configs, config, { reasons, status: to });
      tx.effects.changed.add(config.resellerId);
    }

    if (config.differences?.on && (byHand || reasons.length === 0)) {
      const { on: _, ...rest } = config.differences;
      await tx.db.update(configs, config, { differences: Object.keys(rest).length > 0 ? rest : null });
    }

    const switched = (from === 'active') !== (to === 'active');
    if (from !== to && !switched) {
      await audit(tx, {
        action: 'config_status_changed',
        target: configTarget(config),
        sentence: `${config.username} went from ${from} to ${to}`,
        meta: { from, to },
        by: SYSTEM,
      });
    }
    await align(tx, config, panelOf(config), byHand ?? (switched ? automatic(config, earlier) : undefined));
  }
}

export async function enforceWhere(tx: Tx, where: Sql): Promise<void> {
  for await (const batch of tx.db.batches(configs, sql`(${where}) AND status IN ${DELIVERED}`)) {
    await enforce(tx, batch);
  }
}
