import { configs, type Config } from '../configs/config.ts';
import { isOurs, wantedUser } from '../configs/desired.ts';
import type { Tx } from '../core/tx.ts';
import type { RemoteUser, WantedUser } from '../panels/panel.ts';
import { observe } from '../sync/observe.ts';
import { requireOurs, sendUpdate, type Attempt, type Work } from './attempt.ts';
import { complete, drop } from './endings.ts';
import { jobs } from './job.ts';

/** Sets the line, and leaves the switch and limits as they were found. */
function lineOnly(tx: Tx, { config, panel }: Work, user: RemoteUser, bought?: Partial<Config>): WantedUser {
  const { limitBytes, expiresAt } = user;
  return wantedUser(tx, config, panel, { enabled: user.state !== 'off', limitBytes, expiresAt }, bought);
}

/** A reading shows no speed or address, so a cancelled request that may have set one is overwritten. */
export async function takeBack(attempt: Attempt, found: RemoteUser | null): Promise<void> {
  const wanted = await attempt.step(async (tx, work) =>
    work.job.sent && isOurs(tx, work.config, found) ? lineOnly(tx, work, found) : null,
  );
  if (wanted?.line) await sendUpdate(attempt, wanted);
  await attempt.step(drop);
}

export async function changeStaticIp(attempt: Attempt): Promise<void> {
  const { remote, step } = attempt;
  const found = await remote.get(attempt.username);
  const wanted = await step(async (tx, work) => {
    const { job, config } = work;
    await observe(tx, [{ config, user: found }], 'undecided');
    if (job.cancelling) return 'cancelled';
    const user = requireOurs(tx, config, found);
    await tx.db.update(jobs, job, { sent: true });
    return lineOnly(tx, work, user, { staticIp: job.staticIp });
  });
  if (!wanted) return;
  if (wanted === 'cancelled') return takeBack(attempt, found);
  const user = await sendUpdate(attempt, wanted);
  await step(async (tx, work) => {
    await tx.db.update(configs, work.config, { staticIp: work.job.staticIp });
    await complete(tx, work);
    await observe(tx, [{ config: work.config, user }], 'undecided');
  });
}
