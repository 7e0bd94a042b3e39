import { Refusal } from '../../../contract/errors.ts';
import type { AuditAction } from '../../../contract/phrases/actions.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { homeOf, homes, OFFLINE, VACATED, type Placed } from '../homes/home.ts';
import { workOf, type Work } from '../outbox/attempt.ts';
import { drop } from '../outbox/endings.ts';
import { jobs, queueJob, type Job } from '../outbox/job.ts';
import { cancelWork, isCancellable } from '../outbox/manage.ts';
import type { Announcement } from '../outbox/payload.ts';
import { configs, configTarget, type Config } from './config.ts';
import { configInScope } from './find.ts';

const openJobs = (tx: Tx, { id }: Config) => tx.db.select(jobs, sql`config_id = ${id} ORDER BY id DESC`);

/** Reads each job again, because ending one purchase can also end those that depended on it. */
async function endEach(tx: Tx, open: Job[], end: (tx: Tx, work: Work<Job>) => Promise<void>): Promise<void> {
  for (const { id } of open) {
    const job = await tx.db.first(jobs, sql`id = ${id}`);
    if (job) await end(tx, await workOf(tx, job));
  }
}

async function close(tx: Tx, config: Config, action: AuditAction, sentence: Phrase) {
  const from = config.status;
  const home = await homeOf(tx.db, config);
  await tx.db.update(configs, config, { status: 'deleted', reasons: [] });
  if (home)
    await tx.db.update(homes, home, { differences: null, subscriptionUrl: null, cut: false, ...OFFLINE });
  await audit(tx, {
    action,
    target: configTarget(config),
    reason: tx.caller.reseller ? null : 'admin_action',
    sentence,
    meta: { from, to: 'deleted', usedBytes: config.usedBytes },
  });
  return home;
}

export async function deleteConfig(tx: Tx, { id }: { id: number }): Promise<Config> {
  const config = await configInScope(tx, id);
  if (config.status === 'deleted') return config;
  const home = await close(
    tx,
    config,
    'config_deleted',
    phrase('configs.deleted', { username: config.username }),
  );

  const open = await openJobs(tx, config);
  await endEach(tx, open.filter(isCancellable), cancelWork);
  if (home?.present || open.some((job) => job.sent)) {
    const sentence = phrase('configs.removedFromPanel', { username: config.username });
    const removed: Announcement = { action: 'config_removed_from_panel', sentence, by: tx.caller.by };
    await queueJob(tx, config, { kind: 'delete', announcements: [removed] });
  }
  return config;
}

/** Closes the config in the books and sends nothing to the panel. Its user is then listed as unknown. */
export async function releaseConfig(tx: Tx, { id }: { id: number }): Promise<Config> {
  const config = await configInScope(tx, id);
  const { username } = config;
  const home = await homeOf(tx.db, config);
  if (!home?.present) throw new Refusal('conflict', phrase('configs.noUserToLeave', { username }));
  const open = await openJobs(tx, config);
  if (open.some(({ kind, sent }) => sent && kind !== 'align' && kind !== 'delete')) {
    throw new Refusal('conflict', phrase('configs.changeOnItsWay', { username }));
  }
  await close(tx, config, 'config_released', phrase('configs.released', { username }));
  await tx.db.update(homes, home, VACATED);
  await endEach(tx, open, drop);
  tx.effects.read.add(home.panelId);
  return config;
}

/** For a config whose name another user now has. False while a request for it may be on its way. */
export async function closeReplaced(tx: Tx, { config, home }: Placed, sentence: Phrase): Promise<boolean> {
  const open = await openJobs(tx, config);
  if (open.some(({ sent }) => sent)) return false;
  await close(tx, config, 'config_deleted', sentence);
  await tx.db.update(homes, home, VACATED);
  await endEach(tx, open, drop);
  return true;
}
