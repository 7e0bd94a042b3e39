import type { JobKind } from '../../../contract/methods/panels.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { PanelAdapter, RemoteUser } from '../../panels/adapter.ts';
import type { PanelError } from '../../panels/panel-error.ts';
import { sql } from '../../platform/store/sql.ts';
import { kindOf } from '../connections/panel.ts';
import { isOurs, renamedAmong, uidInNote } from '../homes/identity.ts';
import type { PanelSession } from '../sync/panel-session.ts';
import { alignUser } from './alignment.ts';
import { workOf, type Attempt, type Work } from './attempt.ts';
import { changeTerms } from './change-terms.ts';
import { createUser } from './creation.ts';
import { backOff, refuse, ROUND, setAside } from './endings.ts';
import { dueBy, jobs, type Job, isSound } from './job.ts';
import { changeStaticIp } from './lines.ts';
import { deleteUser, renameUser, replaceUserLink, handOverUser } from './user-changes.ts';

const deliveries: Record<JobKind, (attempt: Attempt) => Promise<void>> = {
  create: createUser,
  terms: changeTerms,
  align: alignUser,
  new_link: replaceUserLink,
  rename: renameUser,
  static_ip: changeStaticIp,
  hand_over: handOverUser,
  delete: deleteUser,
};

/** A panel that refuses one of these is asked again, as the books cannot do without them. */
const NEVER_GIVEN_UP: JobKind[] = ['align', 'delete'];

function stepOf(session: PanelSession, id: number): Attempt['step'] {
  return (work) =>
    session.system.write(async (tx) => {
      const job = await tx.db.first(jobs, sql`id = ${id} AND state = 'waiting'`);
      return job && isSound(job) ? work(tx, await workOf(tx, job)) : undefined;
    });
}

/** What the panel has under the name, or our user if someone has renamed it since the last pass. */
async function findUser(
  session: PanelSession,
  remote: PanelAdapter,
  work: Work,
  book: Tx['book'],
): Promise<RemoteUser | null> {
  const { job, config, home, panel } = work;
  const named = await remote.get(home.username);
  const kind = kindOf(session.services, panel.kind);
  const mayExist = job.kind === 'create' ? job.sent : home.present && !home.differences?.missing;
  const mayBeRenamed = kind.abilities.rename && mayExist;
  if (isOurs({ book }, work, named) || !mayBeRenamed) return named;
  const alike = [];
  for await (const page of remote.list()) {
    for (const user of page) {
      // A creation that broke off can leave parts, which are listed as `name~2` and so on.
      if (job.kind === 'create' && user.username.startsWith(`${home.username}~`)) continue;
      const markerUid = uidInNote(book.uid, user.note);
      if (markerUid === config.uid || user.identity === home.identity) alike.push({ ...user, markerUid });
    }
  }
  return renamedAmong(work, kind, alike) ?? named;
}

/** Gives the error, if the job is to be tried again. */
async function tryOnce(session: PanelSession, id: number, urgent: boolean): Promise<PanelError | null> {
  const due = await session.system.read(async (tx) => {
    const job = await tx.db.first(jobs, sql`id = ${id} AND ${dueBy(tx.now)}`);
    return job && isSound(job) ? { work: await workOf(tx, job), book: tx.book } : job && 'damaged';
  });
  if (!due) return null;
  if (due === 'damaged') {
    await session.system.write(async (tx) => {
      const job = await tx.db.first(jobs, sql`id = ${id}`);
      if (job && !isSound(job)) await setAside(tx, job);
    });
    return null;
  }
  const { work, book } = due;
  const step = stepOf(session, id);
  try {
    await session.changing(work.home.id, (remote) =>
      deliveries[work.job.kind]({
        remote,
        newUsername: work.job.newUsername,
        find: () => findUser(session, remote, work, book),
        pace: () => session.pace.turn(urgent),
        step,
      }),
    );
    return null;
  } catch (thrown) {
    const error = session.explain(thrown);
    if (error.failure !== 'refused' || NEVER_GIVEN_UP.includes(work.job.kind)) return error;
    await step((tx, fresh) => refuse(tx, fresh, error.phrase));
    return null;
  }
}

export function countFailure(tx: Tx, job: Job, error: PanelError, tries: number): Promise<void> {
  return tx.db.update(jobs, job, { attempts: job.attempts + tries, lastError: error.phrase });
}

interface Watcher {
  /** Told after each try whether the panel seems to be down. */
  tried: (outage: PanelError | undefined) => void;
  sleep: (ms: number) => Promise<void>;
}

/** A few tries at one job. If all fail, it backs off. */
export async function giveRound(
  session: PanelSession,
  id: number,
  urgent: boolean,
  watcher: Watcher,
): Promise<void> {
  const step = stepOf(session, id);
  for (const wait of ROUND) {
    if (wait > 0) await watcher.sleep(wait);
    if (session.stopped) return;
    const error = await tryOnce(session, id, urgent);
    watcher.tried(error ? await session.outageBehind(error) : undefined);
    if (!error || session.stopped) return;
    await step((tx, { job }) => countFailure(tx, job, error, 1));
  }
  await step(backOff);
}
