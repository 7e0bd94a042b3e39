import { SECOND, MINUTE } from '../../contract/dates.ts';
import { audit } from '../audit/audit.ts';
import { giveBackHold } from '../cards/card-hold.ts';
import { configs, configTarget } from '../configs/config.ts';
import { enforce } from '../configs/enforce.ts';
import { refundSurplus } from '../configs/surplus.ts';
import { uncountTrial } from '../configs/trials.ts';
import type { Tx } from '../core/tx.ts';
import { postHold } from '../ledger/sales.ts';
import type { Work } from './attempt.ts';
import { announce, jobs } from './job.ts';
import { bareReason, errandOf } from './wording.ts';

/** The waits before each try of a round. */
export const ROUND = [0, SECOND, 3 * SECOND];
const FIRST_BACKOFF = 5 * SECOND;
const LONGEST_BACKOFF = 5 * MINUTE;

/** The panel has the change: posts what was held for it, and says so. */
export async function complete(tx: Tx, { job, config, panel }: Work): Promise<void> {
  await tx.db.delete(jobs, job);
  tx.effects.changed.add(config.resellerId);
  const entry = job.holdId === null ? null : await postHold(tx, job.holdId);
  const outcome = { panel, attempts: job.attempts + 1, lastError: job.lastError, succeeded: true };
  for (const each of job.announcements) {
    await announce(tx, config, { ...each, meta: { ...each.meta, entryId: entry?.id } }, outcome);
  }
  if (entry) await refundSurplus(tx, config, job.change, entry, job.announcements[0]?.by);
  if (job.announcements.length === 0 && job.attempts >= ROUND.length) {
    const sentence = `${panel.name} confirmed the waiting change to ${config.username}`;
    await announce(tx, config, { action: 'config_confirmed', sentence, by: tx.caller.by }, outcome);
  }
}

async function giveUp(tx: Tx, { job, config }: Work, neverDelivered: 'failed' | 'deleted'): Promise<void> {
  if (job.holdId !== null && job.state === 'waiting') await giveBackHold(tx, job.holdId);
  if (config.status === 'provisioning') await tx.db.update(configs, config, { status: neverDelivered });
  // Part of the change may have reached the panel, and must be taken back.
  await enforce(tx, [config]);
}

/** The panel surely did not do it. The job stays visible until someone retries or dismisses it. */
export async function refuse(tx: Tx, work: Work, why: string, refuser = work.panel.name): Promise<void> {
  const { job, config, panel } = work;
  await giveUp(tx, work, 'failed');
  if (job.kind === 'create') await uncountTrial(tx, config);
  await tx.db.update(jobs, job, { state: 'failed', sent: false, lastError: why, attempts: job.attempts + 1 });
  await audit(tx, {
    action: 'config_change_refused',
    target: configTarget(config),
    sentence: `${refuser} refused to ${errandOf(job, config.username)}, so nothing was charged: ${bareReason(why)}`,
    meta: { change: job.kind, attempts: job.attempts, last_error: why, panel_id: panel.id },
  });
}

/** Only for a job that was never sent, or that a reading of the panel showed to be without effect. */
export async function drop(tx: Tx, work: Work): Promise<void> {
  await giveUp(tx, work, 'deleted');
  await tx.db.delete(jobs, work.job);
  await audit(tx, {
    action: 'config_change_cancelled',
    target: configTarget(work.config),
    sentence: `Cancelled the request to ${errandOf(work.job, work.config.username)}, and nothing was charged`,
    meta: { change: work.job.kind },
  });
}

/** A whole round failed. The job waits longer each time, and a switch is announced as pending. */
export async function backOff(tx: Tx, { job, config, panel }: Work): Promise<void> {
  const rounds = Math.floor(job.attempts / ROUND.length);
  const dueAt = tx.now + Math.min(FIRST_BACKOFF * 2 ** (rounds - 1), LONGEST_BACKOFF);
  await tx.db.update(jobs, job, { dueAt: Math.round(dueAt) });
  tx.effects.changed.add(config.resellerId);
  if (job.kind !== 'align') return;
  const outcome = { panel, attempts: job.attempts, lastError: job.lastError, succeeded: false };
  for (const each of job.announcements) await announce(tx, config, each, outcome);
  await tx.db.update(jobs, job, { announcements: [] });
}
