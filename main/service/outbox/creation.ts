import { phrase } from '../../../contract/phrases/phrase.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { RemoteUser, WantedUser } from '../../panels/adapter.ts';
import { PanelError } from '../../panels/panel-error.ts';
import { panelCan } from '../configs/abilities.ts';
import { configs } from '../configs/config.ts';
import { givePassword, lineOf } from '../configs/line.ts';
import { isOnWith } from '../configs/quote.ts';
import { statusFor } from '../configs/reasons.ts';
import { kindOf } from '../connections/panel.ts';
import { limitsFor } from '../homes/desired.ts';
import { homes, offsetBy } from '../homes/home.ts';
import { giveName, isOurs, markerOf, uidInNote } from '../homes/identity.ts';
import { joinOwnersLink } from '../links/membership.ts';
import { followsCounter } from '../sync/allowance.ts';
import { observe } from '../sync/observe.ts';
import { inheritedBytes } from '../sync/reading.ts';
import { prepareToSend, type Attempt, type Work } from './attempt.ts';
import { complete, drop } from './endings.ts';
import { jobs } from './job.ts';
import { workOut } from './work-out.ts';

/** The shortest limit of any panel. */
const LONGEST_NAME = 32;
const SUFFIX_LENGTH = 4;

/** A user that is created again gets only what the books had left. */
const earlierBytesOf = (tx: Tx, { config, panel }: Work) =>
  followsCounter(tx, panel) ? config.usedBytes : 0;

async function wantedUser(tx: Tx, work: Work): Promise<WantedUser> {
  const { job, config, home, panel } = work;
  await givePassword(tx, config, panel);
  if (job.change) await tx.db.update(jobs, job, { purchase: await workOut(tx, work, job.change, null) });
  const next = { ...config, ...job.purchase?.terms };
  const limits = limitsFor(tx, panel, next, earlierBytesOf(tx, work));
  if (!panelCan(tx, panel, 'schedules')) limits.resetEvery = null;
  const enabled = await isOnWith(tx, config, home, next);
  return {
    ...limits,
    ...(await prepareToSend(tx, work, { ...limits, enabled })),
    marker: markerOf(tx, config),
    serviceIds: config.serviceIds,
    ...(panelCan(tx, panel, 'lines') && { line: lineOf(tx, next) }),
  };
}

async function settle(tx: Tx, work: Work, user: RemoteUser, counter: number): Promise<void> {
  const { job, config, home, panel } = work;
  const earlierBytes = earlierBytesOf(tx, work);
  await tx.db.update(configs, config, { ...job.purchase?.terms });
  await tx.db.update(homes, home, {
    present: true,
    identity: user.identity,
    counter,
    connectionId: user.connectionId ?? null,
    ...offsetBy(earlierBytes, { nextResetAt: null }, tx.now),
    linkStamp: null,
    confirmed: { ...limitsFor(tx, panel, config, earlierBytes), enabled: home.requested?.enabled ?? true },
    requested: null,
    differences: null,
    admin: user.admin,
    marks: null,
  });
  // Deleted while it waited: nobody saw its link, and the job behind this one removes the user.
  if (config.status === 'deleted') return drop(tx, work);
  if (config.status === 'provisioning')
    await tx.db.update(configs, config, { status: statusFor(config.reasons) });
  await complete(tx, work);
  await joinOwnersLink(tx, work, limitsFor(tx, panel, config, earlierBytes));
  await observe(tx, { ...work, user }, 'reset');
}

/** The missing user came back by itself, as from the panel's own backup, before anything was sent. */
async function settleReturned(tx: Tx, work: Work, user: RemoteUser): Promise<void> {
  await observe(tx, { ...work, user }, 'reset');
  await drop(tx, work);
}

/**
 * Names are made of ids, and restored books reuse ids. If an earlier sale of ours has the name, we add a suffix.
 * If a stranger has it, we refuse first, and add the suffix when the owner retries.
 */
async function avoidName(tx: Tx, work: Work, holder: RemoteUser): Promise<void> {
  const { job, config } = work;
  const message = phrase('outbox.nameTaken', { username: config.username });
  const suffix = `_${config.uid.slice(0, SUFFIX_LENGTH)}`;
  const mayRename = config.status === 'provisioning' && !config.username.endsWith(suffix);
  // Compared in English, because a job stored by 0.1.0 has only the text.
  const isRetry = job.lastError !== null && inEnglish(job.lastError) === inEnglish(message);
  if (!mayRename || (uidInNote(tx.book.uid, holder.note) === null && !isRetry)) {
    throw new PanelError('refused', message);
  }
  await giveName(tx, work, config.username.slice(0, LONGEST_NAME - suffix.length) + suffix);
}

async function open(tx: Tx, work: Work, found: RemoteUser | null) {
  const { job, home, panel } = work;
  if (isOurs(tx, work, found)) {
    if (home.present && (!job.sent || found.identity === home.identity))
      return settleReturned(tx, work, found);
    // We created this user but lost the answer. It may have been used and reset since, so its whole counter is its own,
    // unless this kind of panel passes on the counters of deleted users.
    return settle(
      tx,
      work,
      found,
      kindOf(tx.services, panel.kind).handsDownCounters ? inheritedBytes(found) : 0,
    );
  }
  if (job.cancelling) return drop(tx, work);
  if (!found) return wantedUser(tx, work);
  await avoidName(tx, work, found);
  return home.username;
}

export async function createUser(attempt: Attempt): Promise<void> {
  const { remote, step } = attempt;
  const found = await attempt.find();
  const wanted = await step((tx, work) => open(tx, work, found));
  if (!wanted) return;
  if (typeof wanted === 'string') return createUser({ ...attempt, find: () => remote.get(wanted) });
  await attempt.pace();
  const user = await remote.create(wanted);
  await step((tx, work) => settle(tx, work, user, inheritedBytes(user)));
}
