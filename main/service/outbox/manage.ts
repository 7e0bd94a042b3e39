import { iso } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { JobView } from '../../../contract/methods/panels.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { inScope, refuseIfSuspended } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { holdFunds, holds, isPrepaid, type Hold, saleOf } from '../../money/ledger/sales.ts';
import { allOf, equals, sql, type Sql } from '../../platform/store/sql.ts';
import { checkAddressFree } from '../configs/addresses.ts';
import { configs, configTarget, DELIVERED, type Config } from '../configs/config.ts';
import { sidesAfter } from '../configs/quote.ts';
import { countTrial } from '../configs/trials.ts';
import { workOf, type Work } from './attempt.ts';
import { drop } from './endings.ts';
import { jobs, type Job, changeOf, damageOf, isSound, queueJob } from './job.ts';
import { obstacleTo } from './obstacles.ts';

const ofCaller = (tx: Tx): Sql =>
  sql`EXISTS (SELECT 1 FROM configs c WHERE c.id = jobs.config_id AND ${inScope(tx, sql`c.reseller_id`)})`;

/** A switch or a deletion is already true in the books, so the panel must follow. */
const isBinding = ({ kind }: Job) => kind === 'align' || kind === 'delete';

export const isCancellable = (job: Job) => !isBinding(job) && !job.cancelling;

/** The panel must still follow when such a job is damaged, so cancelling it queues a sound one in its place. */
const isReplaceable = (job: Job) => isBinding(job) && !isSound(job);

const isPlanChange = (job: Job) => job.kind === 'terms' && changeOf(job)?.kind === 'start';

async function workInScope(tx: Tx, id: number): Promise<Work<Job>> {
  const job = await tx.db.first(jobs, sql`id = ${id} AND ${ofCaller(tx)}`);
  if (!job) throw new Refusal('not_found', phrase('outbox.missing', { id }));
  return workOf(tx, job);
}

export async function listJobs(tx: Tx, input: Parsed<'jobs.list'>) {
  const where = allOf(
    ofCaller(tx),
    equals(sql`panel_id`, input.panelId),
    equals(sql`config_id`, input.configId),
  );
  const page = await tx.db.page(jobs, where, sql`state, id`, input);
  const names = await tx.db.select(configs, sql`id IN ${page.items.map((job) => job.configId)}`);
  const held = await tx.db.select(
    holds,
    sql`id IN ${page.items.map((job) => job.holdId)} AND state = 'held'`,
  );
  const items = page.items.map((job): JobView => {
    const { id, kind, state, panelId, configId, cancelling, attempts } = job;
    return {
      id,
      kind,
      state,
      panelId,
      configId,
      cancelling,
      attempts,
      ...worded('lastError', job.lastError),
      username: names.find((config) => config.id === configId)?.username ?? '',
      held: held.find((hold) => hold.id === job.holdId && state === 'waiting')?.price ?? null,
      cancellable: isCancellable(job) || isReplaceable(job),
      retryable: isSound(job) && (state === 'waiting' || !isPlanChange(job)),
      dueAt: iso(Math.max(job.dueAt, job.createdAt)),
      createdAt: iso(job.createdAt),
    };
  });
  return { items, total: page.total };
}

/** Once a request went out, the hold stays until the panel has been read. */
export async function cancelWork(tx: Tx, work: Work<Job>): Promise<void> {
  const { job, config } = work;
  if (!job.sent) return drop(tx, work);
  await tx.db.update(jobs, job, { cancelling: true, dueAt: 0 });
  await audit(tx, {
    action: 'config_cancel_requested',
    target: configTarget(config),
    sentence: phrase('outbox.askedToCancel', { username: config.username }),
  });
  tx.effects.deliver.add(job.panelId);
}

export async function cancelJob(tx: Tx, { id }: { id: number }) {
  const work = await workInScope(tx, id);
  if (work.job.cancelling) return {};
  if (isReplaceable(work.job)) {
    await drop(tx, work, damageOf(work.job));
    await queueJob(tx, work.config, { kind: work.job.kind, announcements: [] });
    return {};
  }
  if (!isCancellable(work.job)) {
    throw new Refusal('conflict', phrase('outbox.alreadyInBooks'));
  }
  await cancelWork(tx, work);
  return {};
}

/** Takes a prepaid hold for another try, or refuses if it was spent or given up meanwhile. */
export type ClaimPrepaid = (tx: Tx, holdId: number, config: Config) => Promise<Hold>;

async function reopen(tx: Tx, { job, config }: Work, claimPrepaid: ClaimPrepaid): Promise<void> {
  const neverDelivered = job.kind === 'create' && config.status === 'failed';
  if (!neverDelivered && !DELIVERED.includes(config.status)) {
    throw new Refusal('conflict', phrase('configs.wasDeleted', { username: config.username }));
  }
  if (isPlanChange(job)) {
    throw new Refusal('conflict', phrase('outbox.quoteLapsed'));
  }
  const obstacle = await obstacleTo(tx, config, { ...job, createdAt: tx.now }, await sidesAfter(tx, config));
  if (job.kind === 'terms' && obstacle) throw new Refusal('conflict', obstacle);
  if (job.staticIp !== null) await checkAddressFree(tx, config, job.staticIp);
  const sale = job.holdId === null ? null : await tx.db.get(holds, job.holdId);
  const owner = await ownerOf(tx.db, config);
  if (owner?.deletedAt || (sale && sale.resellerId !== config.resellerId)) {
    throw new Refusal('conflict', phrase('outbox.ownerChanged', { username: config.username }));
  }
  if (sale) await refuseIfSuspended(tx, owner);
  if (neverDelivered && config.trial) await countTrial(tx, config, owner);
  const hold =
    sale && (await (isPrepaid(sale) ? claimPrepaid(tx, sale.id, config) : holdFunds(tx, saleOf(sale))));
  await tx.db.update(jobs, job, {
    state: 'waiting',
    holdId: hold?.id ?? null,
    cancelling: false,
    createdAt: tx.now,
  });
  if (neverDelivered) await tx.db.update(configs, config, { status: 'provisioning' });
}

export async function retryJob(tx: Tx, id: number, claimPrepaid: ClaimPrepaid) {
  const { job, ...placed } = await workInScope(tx, id);
  if (!isSound(job)) throw new Refusal('conflict', damageOf(job));
  const work = { ...placed, job };
  if (work.job.state === 'failed') await reopen(tx, work, claimPrepaid);
  await tx.db.update(jobs, work.job, { dueAt: 0 });
  await audit(tx, {
    action: 'config_change_retried',
    target: configTarget(work.config),
    sentence: phrase('outbox.retried', { username: work.config.username }),
  });
  tx.effects.deliver.add(work.job.panelId);
  return {};
}
