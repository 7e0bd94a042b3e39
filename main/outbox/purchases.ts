import { HOUR } from '../../contract/dates.ts';
import { configs, type Config, type PanelState } from '../configs/config.ts';
import { desiredState, isOurs, sameLimits } from '../configs/desired.ts';
import { enforce } from '../configs/enforce.ts';
import { givePassword } from '../configs/line.ts';
import { outranQuote } from '../configs/plan-change.ts';
import { reasonsToBeOff, statusFor } from '../configs/reasons.ts';
import { applyChange, type NewTerms } from '../configs/terms.ts';
import { kindOf } from '../connections/connection.ts';
import type { Tx } from '../core/tx.ts';
import { ownerChains } from '../resellers/tree.ts';
import { partlyDone } from '../panels/outcomes.ts';
import { PanelError } from '../panels/panel-error.ts';
import type { RemoteUser } from '../panels/panel.ts';
import { meter, observe } from '../sync/observe.ts';
import { inheritedBytes } from '../sync/reading.ts';
import { prepareToSend, requireOurs, sendUpdate, type Attempt, type Work } from './attempt.ts';
import { complete, drop, refuse } from './endings.ts';
import { jobs, type SentTerms } from './job.ts';
import { takeBack } from './lines.ts';

/** The terms are those that were quoted, unless the panel kept the buyer waiting for longer than this. */
const QUOTE_LASTS = HOUR;

async function stateFor(tx: Tx, { config, panel }: Work, terms: NewTerms | null): Promise<PanelState> {
  const next = { ...config, ...terms, usedBytes: terms?.reset ? 0 : config.usedBytes, differences: null };
  const ownersOf = await ownerChains(tx.db, [config]);
  const reasons = reasonsToBeOff(next, ownersOf(config.resellerId), tx);
  return desiredState(tx, { ...next, reasons }, panel);
}

/** Makes the job's change absolute and keeps the result, to settle with if the answer is lost. */
async function prepareTerms(tx: Tx, work: Work, clearedBefore?: number) {
  const { job, config } = work;
  const at = tx.now - job.createdAt > QUOTE_LASTS ? tx.now : job.createdAt;
  const terms = job.change && { ...applyChange(config, job.change, at, tx.book.zone), clearedBefore };
  await tx.db.update(jobs, job, { terms });
  return prepareToSend(tx, work, await stateFor(tx, work, terms));
}

async function takeTerms(tx: Tx, work: Work, user: RemoteUser): Promise<void> {
  const { job, config } = work;
  const { reset, clearedBefore: _, ...terms }: Partial<SentTerms> = job.terms ?? {};
  const sent = await stateFor(tx, work, job.terms);
  // A connection's counter runs on through a reset, and all of it was booked to the old terms.
  const sinceReset = user.connectionId === undefined ? user.usedBytes : 0;
  await tx.db.update(configs, config, {
    ...terms,
    usedBytes: reset ? sinceReset : config.usedBytes,
    confirmed: { ...sent, enabled: config.requested?.enabled ?? user.state !== 'off' },
    requested: null,
  });
}

async function settleCreation(tx: Tx, work: Work, user: RemoteUser, counter: number): Promise<void> {
  const { config } = work;
  await tx.db.update(configs, config, { onPanel: true, counter, differences: null });
  // Deleted while it waited: nobody saw its link, and the job behind this one removes the user.
  if (config.status === 'deleted') return drop(tx, work);
  await takeTerms(tx, work, { ...user, usedBytes: 0 });
  if (config.status === 'provisioning')
    await tx.db.update(configs, config, { status: statusFor(config.reasons) });
  await complete(tx, work);
  await observe(tx, [{ config, user }], 'reset');
}

export async function createUser(attempt: Attempt): Promise<void> {
  const { remote, step } = attempt;
  const found = await remote.get(attempt.username);
  const wanted = await step(async (tx, work) => {
    if (isOurs(tx, work.config, found)) {
      // It has been there since an answer was lost, so what a reset cleared may be its own traffic.
      const mayInherit = kindOf(tx.services, work.panel.kind).handsDownCounters;
      return settleCreation(tx, work, found, mayInherit ? inheritedBytes(found) : 0);
    }
    if (work.job.cancelling) return drop(tx, work);
    if (found) throw new PanelError('refused', `The panel has another user named ${attempt.username}.`);
    await givePassword(tx, work.config, work.panel);
    return prepareTerms(tx, work);
  });
  if (!wanted) return;
  await attempt.pace();
  const user = await remote.create(wanted);
  await step((tx, work) => settleCreation(tx, work, user, inheritedBytes(user)));
}

async function settleTerms(tx: Tx, work: Work, user: RemoteUser): Promise<void> {
  const reading = { config: work.config, user };
  // Traffic up to now belongs to the old terms, so it is booked before they change.
  await meter(tx, [reading], 'reset');
  await takeTerms(tx, work, user);
  await complete(tx, work);
  await observe(tx, [reading], 'reset');
}

/** True when the panel shows a limit or expiry that only this job's lost request can have put there. */
async function wasApplied(tx: Tx, work: Work, user: RemoteUser): Promise<boolean> {
  if (!work.job.sent || !work.job.terms) return false;
  const sent = await stateFor(tx, work, work.job.terms);
  return sameLimits(user, sent) && !sameLimits(sent, await stateFor(tx, work, null));
}

/** What resets have taken off a metered user's counter. Where the panel keeps no total, the books' stands in. */
function clearedBytes(config: Config, user: RemoteUser): number {
  return (user.lifetimeBytes ?? config.lifetimeBytes) - user.usedBytes;
}

/** A usage reset changes no limit, so only the counters can show that its lost request arrived. */
function wasReset({ job, config }: Work, user: RemoteUser): boolean {
  // A connection's counter falls whenever the line drops.
  if (!job.sent || user.connectionId !== undefined) return false;
  return clearedBytes(config, user) > (job.terms?.clearedBefore ?? Infinity);
}

/** The update that follows a reset may not have arrived, so the switch is left to an alignment. */
async function settleReset(tx: Tx, work: Work, user: RemoteUser): Promise<void> {
  await tx.db.update(configs, work.config, { usedBytes: user.usedBytes });
  await complete(tx, work);
  await enforce(tx, [work.config]);
}

export async function changeTerms(attempt: Attempt): Promise<void> {
  const { remote, step } = attempt;
  const found = await remote.get(attempt.username);
  const next = await step(async (tx, work) => {
    const { job, config } = work;
    if (isOurs(tx, config, found) && (await wasApplied(tx, work, found))) {
      return settleTerms(tx, work, found);
    }
    await meter(tx, [{ config, user: found }], 'reset');
    if (isOurs(tx, config, found) && wasReset(work, found)) return settleReset(tx, work, found);
    await enforce(tx, [config]);
    if (job.cancelling) return 'cancelled';
    const user = requireOurs(tx, config, found);
    // Not thrown, which would undo the reading that the next quote needs.
    if (outranQuote(config, job)) {
      const why = `${config.username} has used more traffic than the quote allowed for.`;
      return refuse(tx, work, why, 'Tallywire');
    }
    const onlyResets = job.change?.kind === 'reset';
    const wanted = await prepareTerms(tx, work, onlyResets ? clearedBytes(config, user) : undefined);
    return { wanted, reset: job.terms?.reset, onlyResets };
  });
  if (!next) return;
  if (next === 'cancelled') return takeBack(attempt, found);
  if (next.reset) {
    await attempt.pace();
    await remote.resetUsage(attempt.username);
  }
  const user = await sendUpdate(attempt, next.wanted).catch(next.onlyResets ? partlyDone : undefined);
  await step((tx, work) => settleTerms(tx, work, user));
}
