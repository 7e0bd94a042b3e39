import { SECOND, MINUTE } from '../../../contract/dates.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { postHold, giveBackHold } from '../../money/ledger/sales.ts';
import { configs, configTarget } from '../configs/config.ts';
import { enforcePlaced } from '../configs/enforce.ts';
import { settleCredit } from '../configs/take-terms.ts';
import { uncountTrial } from '../configs/trials.ts';
import { homes } from '../homes/home.ts';
import type { Work } from './attempt.ts';
import { announce, jobs, withoutUser, type Job, lastErrorMeta, damageOf } from './job.ts';
import { firstStranded } from './obstacles.ts';
import { endings, type Ending } from './outcomes.ts';
import { DAMAGED } from './payload.ts';
import { bareReason, errandOf } from './wording.ts';

/** The waits before each try of a round. */
export const ROUND = [0, SECOND, 3 * SECOND];
const FIRST_BACKOFF = 5 * SECOND;
const LONGEST_BACKOFF = 5 * MINUTE;

/** Takes the job off the queue, and keeps how it ended for whoever follows it. */
export async function end(tx: Tx, job: Job, { state, message }: Pick<Ending, 'state' | 'message'>) {
  await tx.db.delete(jobs, job);
  const cancelledTooLate = state === 'done' && job.cancelling;
  await tx.db.insert(endings, {
    id: job.id,
    configId: job.configId,
    state,
    message,
    cancelledTooLate,
    endedAt: tx.now,
  });
  tx.effects.changed.add(job.resellerId);
}

/** The panel has the change: posts what was held for it, and says so. */
export async function complete(tx: Tx, { job, config, panel }: Work): Promise<void> {
  await end(tx, job, { state: 'done', message: null });
  tx.effects.changed.add(config.resellerId);
  const entry = job.holdId === null ? null : await postHold(tx, job.holdId);
  const outcome = { panel, attempts: job.attempts + 1, lastError: job.lastError, succeeded: true };
  if (job.cancelling) {
    await audit(tx, {
      action: 'config_cancel_too_late',
      target: configTarget(config),
      sentence: phrase('outbox.cancelledTooLate', { errand: errandOf(job, config.username) }),
    });
  }
  for (const each of job.announcements) {
    await announce(tx, config, { ...each, meta: { ...each.meta, entryId: entry?.id } }, outcome);
  }
  if (job.kind === 'terms' && job.change) {
    await settleCredit(
      tx,
      config,
      { change: job.change, cost: job.purchase?.cost },
      entry,
      job.announcements[0]?.by,
    );
  }
  if (job.announcements.length === 0 && job.attempts >= ROUND.length) {
    const sentence = phrase('outbox.confirmed', { panel: panel.name, username: config.username });
    await announce(tx, config, { action: 'config_confirmed', sentence, by: tx.caller.by }, outcome);
  }
}

/** For a purchase that surely has not reached its panel. Readings count in full again. */
export async function forgetPurchase(tx: Tx, { job, home }: Work<Job>): Promise<void> {
  // A damaged job ends only while it is unsent, so whatever the home is buying is another job's.
  if (!job.purchase || job.purchase === DAMAGED) return;
  await tx.db.update(jobs, job, { purchase: null });
  await tx.db.update(homes, home, { buying: false, requested: null, lastReading: null });
}

async function giveUp(tx: Tx, work: Work<Job>, neverDelivered: 'failed' | 'deleted'): Promise<void> {
  const { job, config } = work;
  if (job.holdId !== null && job.state === 'waiting') await giveBackHold(tx, job.holdId);
  if (config.status === 'provisioning') await tx.db.update(configs, config, { status: neverDelivered });
  await forgetPurchase(tx, work);
  // Its switch may have reached the panel, and must be taken back.
  await enforcePlaced(tx, [work]);
}

/** The panel surely did not do it. The job stays visible until someone retries or dismisses it. */
export async function refuse(tx: Tx, work: Work, why: Phrase, refuser = work.panel.name): Promise<void> {
  const { job, config, panel } = work;
  await giveUp(tx, work, 'failed');
  if (job.kind === 'create') await uncountTrial(tx, config);
  await tx.db.update(jobs, job, { state: 'failed', sent: false, lastError: why, attempts: job.attempts + 1 });
  await audit(tx, {
    action: 'config_change_refused',
    target: configTarget(config),
    sentence: phrase('outbox.refused', {
      refuser,
      errand: errandOf(job, config.username),
      why: bareReason(why),
    }),
    meta: { change: job.kind, attempts: job.attempts, ...lastErrorMeta(why), panel_id: panel.id },
  });
  const stranded = job.kind === 'terms' && (await firstStranded(tx, work));
  if (stranded) await refuse(tx, { ...work, job: stranded.job }, stranded.why, 'Tallywire');
}

export function refuseWithoutUser(tx: Tx, work: Work): Promise<void> {
  return refuse(tx, work, withoutUser(work.panel, work.config).lastError);
}

/** Only for a job that was never sent, or that a reading of the panel showed to be without effect. */
export async function drop(tx: Tx, work: Work<Job>, why: Phrase | null = null): Promise<void> {
  const { job, config } = work;
  await giveUp(tx, work, 'deleted');
  await end(
    tx,
    job,
    job.state === 'failed'
      ? { state: 'refused', message: job.lastError }
      : { state: 'cancelled', message: why },
  );
  await audit(tx, {
    action: 'config_change_cancelled',
    target: configTarget(config),
    sentence: phrase('outbox.cancelled', { errand: errandOf(job, config.username) }),
    meta: { change: job.kind },
  });
  const stranded = job.kind === 'terms' && (await firstStranded(tx, work));
  if (stranded) await drop(tx, { ...work, job: stranded.job }, stranded.why);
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

/** A damaged job is not tried. It stays in the list with its hold, and says what is wrong. */
export async function setAside(tx: Tx, job: Job): Promise<void> {
  // The dashboard points out a waiting job once it has had an attempt.
  const attempts = Math.max(job.attempts, 1);
  await tx.db.update(jobs, job, { attempts, lastError: damageOf(job), dueAt: tx.now + LONGEST_BACKOFF });
  tx.effects.changed.add(job.resellerId);
}
