import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { RemoteUser } from '../../panels/adapter.ts';
import { PanelError } from '../../panels/panel-error.ts';
import { sql } from '../../platform/store/sql.ts';
import { homes, VACATED } from '../homes/home.ts';
import { giveName, homesOfSameUser, isOurs } from '../homes/identity.ts';
import { panelLinks } from '../links/link.ts';
import { meter, observe } from '../sync/observe.ts';
import { prepareToSend, sendUpdate, type Attempt, type Work } from './attempt.ts';
import { complete, drop, refuseWithoutUser } from './endings.ts';
import { jobs } from './job.ts';

/** Books of version 0.1.0 could take one user over twice, through two connections to its panel. */
function isSharedWithLiveConfig(tx: Tx, { home }: Work): Promise<boolean> {
  return tx.db.exists(sql`
    SELECT 1 FROM homes WHERE id = ${home.id} AND EXISTS (${homesOfSameUser(tx, sql`homes`)}
      AND EXISTS (SELECT 1 FROM configs WHERE id = same.config_id AND status <> 'deleted'))`);
}

/** `instead` is what to say where nothing was removed. */
async function vacate(tx: Tx, work: Work, instead?: Phrase): Promise<void> {
  const { job, home } = work;
  await tx.db.update(homes, home, VACATED);
  const announcements = job.announcements.map((each) => ({ ...each, sentence: instead ?? each.sentence }));
  await complete(tx, { ...work, job: { ...job, announcements } });
}

/** The user is stopped first, so that the last reading of its counter is the final one. */
export async function deleteUser(attempt: Attempt): Promise<void> {
  const { remote, step } = attempt;
  const found = await attempt.find();
  const stop = await step(async (tx, work) => {
    const { job, config } = work;
    if (!isOurs(tx, work, found)) {
      return vacate(
        tx,
        work,
        job.sent ? undefined : phrase('outbox.alreadyGone', { username: config.username }),
      );
    }
    if (await isSharedWithLiveConfig(tx, work)) {
      return vacate(tx, work, phrase('outbox.leftForOtherConfig', { username: config.username }));
    }
    await observe(tx, { ...work, user: found }, 'reset');
    return prepareToSend(tx, work, { enabled: false });
  });
  if (!stop) return;
  if (found?.state === 'on') {
    const user = await sendUpdate(attempt, stop);
    await step((tx, work) => observe(tx, { ...work, user }, 'reset'));
  }
  await attempt.pace();
  // The operator may have released the config meanwhile.
  if (!(await step(async () => true))) return;
  await remote.remove(stop.username);
  await step((tx, work) => vacate(tx, work));
}

/** Reads the user, and gives it if the change is to be sent. */
async function userToChange({ find, step }: Attempt): Promise<RemoteUser | void> {
  const found = await find();
  return step(async (tx, work) => {
    if (work.job.cancelling) return drop(tx, work);
    // The change may end a connection, and its counter with it.
    await meter(tx, [{ ...work, user: found }], 'undecided');
    if (!isOurs(tx, work, found)) return refuseWithoutUser(tx, work);
    await tx.db.update(jobs, work.job, { sent: true });
    return found;
  });
}

export async function replaceUserLink(attempt: Attempt): Promise<void> {
  const { remote, step } = attempt;
  const found = await userToChange(attempt);
  if (!found) return;
  await attempt.pace();
  await remote.revoke(found.username);
  const user = await remote.get(found.username);
  await step(async (tx, work) => {
    await tx.db.update(homes, work.home, { linkStamp: null });
    await complete(tx, work);
    await observe(tx, { ...work, user }, 'undecided');
  });
}

/** False unless our user is found under its new name. */
async function settleRename({ remote, step }: Attempt, username: string): Promise<boolean> {
  const user = await remote.get(username);
  const settled = await step(async (tx, work) => {
    if (!isOurs(tx, work, user)) {
      if (user) throw new PanelError('refused', phrase('outbox.nameTaken', { username }));
      return false;
    }
    await giveName(tx, work, username);
    await complete(tx, work);
    await observe(tx, { ...work, user }, 'undecided');
    return true;
  });
  return settled !== false;
}

export async function renameUser(attempt: Attempt): Promise<void> {
  const { remote, newUsername } = attempt;
  if (!remote.rename || newUsername === null) throw new PanelError('refused', phrase('outbox.cannotRename'));
  if (await settleRename(attempt, newUsername)) return;
  const found = await userToChange(attempt);
  if (!found) return;
  await attempt.pace();
  await remote.rename(found.username, newUsername);
  if (!(await settleRename(attempt, newUsername))) {
    throw new PanelError('faulted', phrase('outbox.newNameNotShown'));
  }
}

/** Gives the user to the admin of its link, where the reseller can see it. */
export async function handOverUser(attempt: Attempt): Promise<void> {
  const { remote, step } = attempt;
  const found = await userToChange(attempt);
  if (!found) return;
  const link = await step(async (tx, { home }) =>
    home.linkId === null ? null : tx.db.get(panelLinks, home.linkId),
  );
  if (link?.tie === 'admin' && link.name !== found.admin) {
    await attempt.pace();
    await remote.handOver?.(found.username, link.name);
  }
  await step(complete);
}
