import pLimit from 'p-limit';
import type { JobKind } from '../../contract/methods/panels.ts';
import { configs } from '../configs/config.ts';
import { changeEachRow } from '../core/short-turns.ts';
import type { Tx } from '../core/tx.ts';
import { PanelError } from '../panels/panel-error.ts';
import { sql } from '../store/sql.ts';
import type { Link } from '../sync/link.ts';
import { workOf, type Attempt } from './attempt.ts';
import { backOff, refuse, ROUND } from './endings.ts';
import { dueBy, jobs, type Job } from './job.ts';
import { changeStaticIp } from './lines.ts';
import { changeTerms, createUser } from './purchases.ts';
import { alignUser, deleteUser, renameUser, replaceLink } from './upkeep.ts';

const deliveries: Record<JobKind, (attempt: Attempt) => Promise<void>> = {
  create: createUser,
  terms: changeTerms,
  align: alignUser,
  new_link: replaceLink,
  rename: renameUser,
  static_ip: changeStaticIp,
  delete: deleteUser,
};

/** Small, so that a sale never waits long behind a mass of switches. */
const BATCH = 24;
const AT_ONCE = 4;
/** A panel that refuses one of these is asked again, as the books cannot do without them. */
const NEVER_GIVEN_UP: JobKind[] = ['align', 'delete'];

function stepOf(link: Link, { id }: Job): Attempt['step'] {
  return (work) =>
    link.system.write(async (tx) => {
      const job = await tx.db.first(jobs, sql`id = ${id} AND state = 'waiting'`);
      return job && work(tx, await workOf(tx, job));
    });
}

async function tryOnce(link: Link, job: Job): Promise<PanelError | null> {
  const step = stepOf(link, job);
  try {
    await link.changing(job.configId, async (remote) => {
      const { username } = await link.system.read((tx) => tx.db.get(configs, job.configId));
      const pace = () => link.pace();
      await deliveries[job.kind]({ remote, username, newUsername: job.newUsername, pace, step });
    });
    return null;
  } catch (thrown) {
    const error = link.explain(thrown);
    if (error.failure !== 'refused' || NEVER_GIVEN_UP.includes(job.kind)) return error;
    await step((tx, work) => refuse(tx, work, error.message));
    return null;
  }
}

function countFailure(tx: Tx, job: Job, error: PanelError, tries: number): Promise<void> {
  return tx.db.update(jobs, job, { attempts: job.attempts + tries, lastError: error.message });
}

/** Tries each job once. When the panel turns out to be down, that answer stands for the rest. */
async function wave(link: Link, batch: Job[]) {
  const failures = new Map<Job, PanelError>();
  const result: { outage?: PanelError } = {};
  await pLimit(AT_ONCE).map(batch, async (job) => {
    const error = result.outage ?? (await tryOnce(link, job));
    if (!error) return;
    failures.set(job, error);
    result.outage ??= await link.outageBehind(error);
  });
  if (failures.size > 0 && !link.stopped) {
    await link.system.write(async (tx) => {
      for (const [{ id }, error] of failures) {
        const job = await tx.db.first(jobs, sql`id = ${id}`);
        if (job) await countFailure(tx, job, error, 1);
      }
    });
  }
  return { failed: [...failures.keys()], outage: result.outage };
}

/** Gives every change that is due on this panel one round of tries. */
export async function deliverDue(link: Link): Promise<void> {
  // Fixed at the start, so that a job that has backed off does not come round again.
  const due = sql`panel_id = ${link.panelId} AND ${dueBy(link.services.clock.now())}`;
  while (!link.stopped) {
    const rows = await link.system.read((tx) =>
      tx.db.select(jobs, sql`${due} ORDER BY kind = 'align', id LIMIT ${BATCH}`),
    );
    if (rows.length === 0) return;
    let left = rows.filter((job) => rows.find(({ configId }) => configId === job.configId) === job);
    let outage: PanelError | undefined;
    for (const wait of ROUND) {
      if (left.length === 0) break;
      await link.sleep(wait);
      if (link.stopped) return;
      ({ failed: left, outage } = await wave(link, left));
    }
    if (link.stopped) return;

    const tried = left.map(({ id }) => id);
    if (tried.length > 0) {
      await changeEachRow(link.system, jobs, sql`state = 'waiting' AND id IN ${tried}`, async (tx, job) =>
        backOff(tx, await workOf(tx, job)),
      );
    }
    const cause = outage;
    if (!cause) continue;
    await link.markDown(cause);
    await changeEachRow(link.system, jobs, due, async (tx, job) => {
      await countFailure(tx, job, cause, ROUND.length);
      await backOff(tx, await workOf(tx, job));
    });
    return;
  }
}
