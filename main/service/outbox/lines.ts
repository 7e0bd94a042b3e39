import type { Line, RemoteUser, UserChange } from '../../panels/adapter.ts';
import { panelCan } from '../configs/abilities.ts';
import { configs } from '../configs/config.ts';
import { lineOf } from '../configs/line.ts';
import { isOurs } from '../homes/identity.ts';
import { observe } from '../sync/observe.ts';
import { sendUpdate, type Attempt } from './attempt.ts';
import { complete, drop, refuseWithoutUser } from './endings.ts';
import { jobs } from './job.ts';

/** Leaves the switch and the limits as they were found. */
function lineOnly({ username, state }: RemoteUser, line: Partial<Line>): UserChange {
  return { username, enabled: state !== 'off', line };
}

/** A reading shows no speed or address, so a cancelled request that may have set one is overwritten. */
export async function takeBack(attempt: Attempt, found: RemoteUser | null): Promise<void> {
  const change = await attempt.step(async (tx, work) => {
    const { job, config, panel } = work;
    if (!job.sent || !isOurs(tx, work, found) || !panelCan(tx, panel, 'lines')) return null;
    const { speed, staticIp } = lineOf(tx, config);
    if (job.kind === 'static_ip') return lineOnly(found, { staticIp });
    const sold = job.change && 'plan' in job.change ? job.change.plan : config;
    const hasSameSpeed = sold.downloadKbps === config.downloadKbps && sold.uploadKbps === config.uploadKbps;
    return hasSameSpeed ? null : lineOnly(found, { speed });
  });
  if (change) await sendUpdate(attempt, change);
  await attempt.step(drop);
}

export async function changeStaticIp(attempt: Attempt): Promise<void> {
  const { step } = attempt;
  const found = await attempt.find();
  const change = await step(async (tx, work) => {
    const { job } = work;
    await observe(tx, { ...work, user: found }, 'undecided');
    if (job.cancelling) return 'cancelled';
    if (!isOurs(tx, work, found)) return refuseWithoutUser(tx, work);
    await tx.db.update(jobs, job, { sent: true });
    return lineOnly(found, { staticIp: job.staticIp });
  });
  if (!change) return;
  if (change === 'cancelled') return takeBack(attempt, found);
  const user = await sendUpdate(attempt, change);
  await step(async (tx, work) => {
    await tx.db.update(configs, work.config, { staticIp: work.job.staticIp });
    await complete(tx, work);
    await observe(tx, { ...work, user }, 'undecided');
  });
}
