import { configs } from '../configs/config.ts';
import { isOurs, stateToAlign } from '../configs/desired.ts';
import type { Tx } from '../core/tx.ts';
import { PanelError } from '../panels/panel-error.ts';
import type { RemoteUser } from '../panels/panel.ts';
import { meter, observe } from '../sync/observe.ts';
import {
  confirmRequest,
  prepareToSend,
  requireOurs,
  sendUpdate,
  type Attempt,
  type Work,
} from './attempt.ts';
import { complete, drop } from './endings.ts';
import { jobs } from './job.ts';

/** Completes the job if the panel now agrees with the books, and else gives the next thing to send. */
async function nextAlignment(tx: Tx, work: Work, user: RemoteUser | null) {
  const { config, panel } = work;
  await observe(tx, [{ config, user }], 'undecided');
  // The reading may have added to the job's announcements, or taken one back.
  const job = await tx.db.get(jobs, work.job.id);
  const state = config.status === 'deleted' ? null : stateToAlign(tx, config, panel);
  if (!state) return complete(tx, { ...work, job });
  const { limitBytes = state.limitBytes, expiresAt = state.expiresAt } = config.differences ?? {};
  return { ...(await prepareToSend(tx, work, state)), limitBytes, expiresAt };
}

/** The books can change their mind while a request is out, but a panel that keeps undoing ours is a fault. */
const MAX_ALIGNMENTS = 5;

export async function alignUser(attempt: Attempt): Promise<void> {
  const { remote, step } = attempt;
  const found = await remote.get(attempt.username);
  let wanted = await step((tx, work) => nextAlignment(tx, work, found));
  for (let sent = 0; wanted; sent++) {
    if (sent === MAX_ALIGNMENTS) throw new PanelError('faulted', 'The panel does not keep the change.');
    const user = await sendUpdate(attempt, wanted);
    wanted = await step(async (tx, work) => {
      await confirmRequest(tx, work.config);
      return nextAlignment(tx, work, user);
    });
  }
}

/** The user is stopped first, so that the last reading of its counter is the final one. */
export async function deleteUser(attempt: Attempt): Promise<void> {
  const { remote, step } = attempt;
  const found = await remote.get(attempt.username);
  const wanted = await step(async (tx, work) => {
    if (!isOurs(tx, work.config, found)) return null;
    await observe(tx, [{ config: work.config, user: found }], 'reset');
    return prepareToSend(tx, work, {
      enabled: false,
      limitBytes: found.limitBytes,
      expiresAt: found.expiresAt,
    });
  });
  if (wanted === undefined) return;
  if (wanted) {
    if (found?.state === 'on') {
      const user = await sendUpdate(attempt, wanted);
      await step((tx, { config }) => observe(tx, [{ config, user }], 'reset'));
    }
    await attempt.pace();
    await remote.remove(attempt.username);
  }
  await step(async (tx, work) => {
    await tx.db.update(configs, work.config, { onPanel: false, requested: null, differences: null });
    await complete(tx, work);
  });
}

/** Reads the user, and says whether to go on and send the change. */
async function mayChange({ remote, step, username }: Attempt): Promise<boolean> {
  const found = await remote.get(username);
  const goOn = await step(async (tx, work) => {
    if (work.job.cancelling) return drop(tx, work);
    // The change may end a connection, and its counter with it.
    await meter(tx, [{ config: work.config, user: requireOurs(tx, work.config, found) }], 'undecided');
    await tx.db.update(jobs, work.job, { sent: true });
    return true;
  });
  return goOn === true;
}

export async function replaceLink(attempt: Attempt): Promise<void> {
  const { remote, step, username } = attempt;
  if (!(await mayChange(attempt))) return;
  await attempt.pace();
  await remote.revoke(username);
  const user = await remote.get(username);
  await step(async (tx, work) => {
    await complete(tx, work);
    await observe(tx, [{ config: work.config, user }], 'undecided');
  });
}

/** False unless our user is found under its new name. */
async function settleRename({ remote, step }: Attempt, username: string): Promise<boolean> {
  const user = await remote.get(username);
  const settled = await step(async (tx, work) => {
    if (!isOurs(tx, work.config, user)) {
      if (user) throw new PanelError('refused', `The panel has another user named ${username}.`);
      return false;
    }
    await tx.db.update(configs, work.config, { username });
    await complete(tx, work);
    await observe(tx, [{ config: work.config, user }], 'undecided');
    return true;
  });
  return settled !== false;
}

export async function renameUser(attempt: Attempt): Promise<void> {
  const { remote, username, newUsername } = attempt;
  if (!remote.rename || newUsername === null)
    throw new PanelError('refused', 'This panel cannot rename a user.');
  if ((await settleRename(attempt, newUsername)) || !(await mayChange(attempt))) return;
  await attempt.pace();
  await remote.rename(username, newUsername);
  if (!(await settleRename(attempt, newUsername))) {
    throw new PanelError('faulted', 'The panel accepted the new name but does not show it.');
  }
}
