import { phrase } from '../../../contract/phrases/phrase.ts';
import { SYSTEM } from '../../kernel/access/caller.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { RemoteUser } from '../../panels/adapter.ts';
import { PanelError } from '../../panels/panel-error.ts';
import { configTarget } from '../configs/config.ts';
import { isLiftedByPaying } from '../configs/reasons.ts';
import { stateToAlign } from '../homes/desired.ts';
import { homes } from '../homes/home.ts';
import { hasOtherCopy } from '../homes/unknown-user.ts';
import { afterOwnChange } from '../links/grant.ts';
import { observe } from '../sync/observe.ts';
import { prepareToSend, sendUpdate, type Attempt, type Work } from './attempt.ts';
import { complete, end } from './endings.ts';
import { announce, jobs, withoutUser, type SoundJob, isSound } from './job.ts';

/** The wanted state can change while a request is out, so we may send again. More tries than this mean a faulty panel. */
const MAX_ALIGNMENTS = 5;

/** True if a person asked for this switch. Then it is sent even though another copy of the books may know more. */
const isChosen = ({ announcements }: SoundJob) =>
  announcements.some(
    ({ by, reason, meta }) =>
      by.actor !== SYSTEM.actor || (reason === 'reseller_suspended' && !(meta && 'found_on' in meta)),
  );

/** The other copy of the books may know of a payment, so the cut-off is left to the operator. */
async function leaveOn(tx: Tx, { job, config, home }: Work): Promise<void> {
  const sentence = phrase('outbox.leftOn', { username: config.username });
  await tx.db.update(homes, home, { differences: { ...home.differences, on: true }, requested: null });
  await end(tx, job, { state: 'cancelled', message: phrase('outbox.asSentence', { sentence }) });
  await audit(tx, {
    action: 'config_differs',
    target: configTarget(config),
    reason: 'other_copy',
    sentence,
    meta: { on: true },
  });
}

/** Nothing can be sent. If the user comes back, the next reading aligns it. */
async function endWithoutUser(tx: Tx, { job, config, panel }: Work): Promise<void> {
  const outcome = withoutUser(panel, config);
  await end(tx, job, { state: 'refused', message: outcome.lastError });
  for (const each of job.announcements) await announce(tx, config, each, outcome);
}

/** Ends the job if the panel now agrees with the books, and else gives the next thing to send. */
async function nextAlignment(tx: Tx, stale: Work, user: RemoteUser | null) {
  const { config, home, panel } = stale;
  await observe(tx, { config, home, user }, 'undecided');
  // The reading may have added to the job's announcements, or taken one back.
  const job = await tx.db.get(jobs, stale.job.id);
  if (!isSound(job)) return;
  const work = { ...stale, job };
  if (home.differences?.missing) return endWithoutUser(tx, work);
  // A panel starts no next plan for a user that is off, and cuts it by itself if it does not.
  const isLeftToPanel =
    user?.nextPlan !== undefined &&
    panel.enforcesLimits &&
    config.status !== 'active' &&
    config.reasons.every(isLiftedByPaying);
  const state = config.status === 'deleted' || isLeftToPanel ? null : stateToAlign(tx, work, panel);
  if (!state) return complete(tx, work);
  const cutsOff = !state.enabled && user?.state === 'on';
  if (cutsOff && !isChosen(work.job) && (await hasOtherCopy(tx))) return leaveOn(tx, work);
  return prepareToSend(tx, work, state);
}

export async function alignUser(attempt: Attempt): Promise<void> {
  const { step } = attempt;
  const found = await attempt.find();
  let change = await step((tx, work) => nextAlignment(tx, work, found));
  for (let sent = 0; change; sent++) {
    if (sent === MAX_ALIGNMENTS) throw new PanelError('faulted', phrase('outbox.changeNotKept'));
    const user = await sendUpdate(attempt, change);
    change = await step(async (tx, work) => {
      // The panel answered, so what was requested is now what it last confirmed.
      const { confirmed, requested, marks } = work.home;
      if (requested) {
        const { enabled: _, ...limits } = requested;
        await tx.db.update(homes, work.home, {
          confirmed: { ...confirmed, ...requested },
          requested: null,
          marks: afterOwnChange(marks, limits),
        });
      }
      return nextAlignment(tx, work, user);
    });
  }
}
