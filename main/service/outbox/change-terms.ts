// Delivers a change of terms. The limits go first and the reset second, so a refusal leaves the user as it was.
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Limits, RemoteUser, UserChange } from '../../panels/adapter.ts';
import { failedAs, nullIf } from '../../panels/outcomes.ts';
import { PanelError } from '../../panels/panel-error.ts';
import { panelCan } from '../configs/abilities.ts';
import { enforcePlaced } from '../configs/enforce.ts';
import { speedChange } from '../configs/line.ts';
import { repricePlanChange } from '../configs/plan-change.ts';
import { isOnWith } from '../configs/quote.ts';
import { takeTerms } from '../configs/take-terms.ts';
import { timeLeft } from '../configs/terms.ts';
import { agreeOn, LIMIT_GROUPS, limitsFor, lowerLimit, pickLimits, TERM } from '../homes/desired.ts';
import { homes, offsetBy, without } from '../homes/home.ts';
import { isOurs } from '../homes/identity.ts';
import { sidesOf } from '../homes/sides.ts';
import { afterOwnChange, overshootOf } from '../links/grant.ts';
import { followsCounter } from '../sync/allowance.ts';
import { meter, observe } from '../sync/observe.ts';
import { prepareToSend, sendUpdate, type Attempt, type Work } from './attempt.ts';
import { complete, forgetPurchase, refuse, refuseWithoutUser } from './endings.ts';
import { jobs } from './job.ts';
import { takeBack } from './lines.ts';
import { obstacleTo } from './obstacles.ts';
import type { Purchase } from './payload.ts';
import {
  boughtGroups,
  countedFrom,
  firstLimits,
  hasArrived,
  stillHolds,
  usedSince,
  wasReset,
  workOut,
} from './work-out.ts';

function purchaseOf({ job }: Work): Purchase {
  if (!job.purchase) throw new Error(`Job ${job.id} was sent without being worked out.`);
  return job.purchase;
}

function amend(tx: Tx, work: Work, changes: Partial<Purchase>): Promise<void> {
  return tx.db.update(jobs, work.job, { purchase: { ...purchaseOf(work), ...changes } });
}

async function switchFor(tx: Tx, work: Work): Promise<UserChange> {
  const { config, home } = work;
  const { terms, reset } = purchaseOf(work);
  // A linked user that has run out is left to the panel, where its reseller may have renewed it meanwhile.
  const leaves = (ability: 'enforcesLimit' | 'enforcesExpiry') =>
    home.linkId !== null && work.panel.enforcesLimits && panelCan(tx, work.panel, ability);
  const isOn = await isOnWith(tx, config, home, {
    ...terms,
    ...(leaves('enforcesExpiry') && { expiresAt: null }),
    usedBytes: reset || leaves('enforcesLimit') ? 0 : config.usedBytes,
  });
  return prepareToSend(tx, work, { enabled: isOn && config.status !== 'deleted' });
}

/** Works the change out on this reading. False if it was refused instead. */
async function begin(tx: Tx, work: Work, user: RemoteUser): Promise<boolean> {
  const { job, config, home } = work;
  if (!job.change) throw new Error(`Job ${job.id} has no change.`);
  const why =
    (await obstacleTo(tx, config, job, sidesOf(config, home))) ??
    (await repricePlanChange(tx, work, countedFrom(tx, job)));
  // Throwing would roll back this reading, and the next quote needs it.
  if (why) return refuse(tx, work, why, 'Tallywire').then(() => false);
  await tx.db.update(jobs, job, { purchase: await workOut(tx, work, job.change, user) });
  await tx.db.update(homes, home, { buying: true });
  return true;
}

/** The bought limits, except where someone has set another value since. Null for a bare reset. */
async function firstChange(tx: Tx, work: Work, user: RemoteUser): Promise<UserChange | null> {
  const purchase = purchaseOf(work);
  const limits = firstLimits(purchase);
  const groups = boughtGroups(purchase).filter((group) =>
    [purchase.before, limits].some((known) => agreeOn(group, user, known)),
  );
  const change = await switchFor(tx, work);
  if (purchase.stage !== 'sent' || (work.job.change?.kind === 'reset' && groups.length === 0)) return null;
  const line = panelCan(tx, work.panel, 'lines') ? speedChange(tx, work.config, purchase.terms) : undefined;
  return { ...change, ...pickLimits(limits, groups), ...(line && { line }) };
}

async function open(tx: Tx, work: Work, found: RemoteUser | null) {
  const { job } = work;
  const reading = [{ ...work, user: found }];
  await meter(tx, reading, 'reset');
  const user = isOurs(tx, work, found) ? found : null;
  const arrived = Boolean(job.purchase && user && hasArrived(tx, work, job.purchase, user));
  if (job.purchase && !arrived && (job.cancelling || !user || !stillHolds(tx, work, job.purchase, user))) {
    const { marks } = work.home;
    await forgetPurchase(tx, work);
    if (marks) await tx.db.update(homes, work.home, { marks: { ...marks, mayBeOurs: true } });
    await meter(tx, reading, 'reset');
  }
  await enforcePlaced(tx, [work]);
  if (job.cancelling && !arrived) return 'cancelled';
  if (!user) return refuseWithoutUser(tx, work);
  if (!job.purchase && !(await begin(tx, work, user))) return undefined;

  const purchase = purchaseOf(work);
  // Traffic that was carried over and then used during a break must not come back with the reset.
  if (purchase.reset && purchase.stage !== 'reset' && !wasReset(work, purchase, user)) {
    await amend(tx, work, { earlierBytes: Math.min(usedSince(work, purchase), purchase.carriedBytes) });
  }
  return { user, arrived, change: await firstChange(tx, work, user) };
}

/** Brings the limit down to its final value, and puts back what the panel's reset has undone. */
async function lastChange(tx: Tx, work: Work, user: RemoteUser): Promise<UserChange | null> {
  const purchase = purchaseOf(work);
  const { after, nextPlan } = purchase;
  const limitBytes = lowerLimit(after.limitBytes, purchase.earlierBytes);
  const lostTerm = timeLeft(user, tx.now) === Infinity && !agreeOn(TERM, user, after);
  const fields = {
    ...(user.limitBytes === firstLimits(purchase).limitBytes &&
      user.limitBytes !== limitBytes && { limitBytes }),
    ...(lostTerm && pickLimits(after, [TERM])),
    ...(nextPlan !== undefined && user.nextPlan === undefined && { nextPlan }),
  };
  const change = await switchFor(tx, work);
  const isSwitched = change.enabled ? user.state === 'on' : user.state === 'off';
  return isSwitched && Object.keys(fields).length === 0 ? null : { ...change, ...fields };
}

/**
 * What a refused last request has left for us to correct: a limit that was only meant to last until the reset,
 * or an unstarted term that the reset ended. Where the panel is to have more than `inBooks`, correcting it
 * would take that away, so it is listed.
 */
function unfinishedGroups({ now }: Tx, purchase: Purchase, user: RemoteUser, inBooks: Limits) {
  const { after, earlierBytes } = purchase;
  const first = firstLimits(purchase);
  const last = { ...after, limitBytes: lowerLimit(after.limitBytes, earlierBytes) };
  const lostTerm = purchase.reset && after.firstUseMs !== null && timeLeft(user, now) === Infinity;
  return LIMIT_GROUPS.filter((group) => agreeOn(group, inBooks, after)).filter((group) =>
    group === TERM ? lostTerm : !agreeOn(group, first, last) && agreeOn(group, user, first),
  );
}

async function settle(tx: Tx, work: Work, user: RemoteUser): Promise<void> {
  const { config, home, panel } = work;
  const purchase = purchaseOf(work);
  const follows = followsCounter(tx, panel);
  const earlierBytes = purchase.reset && follows ? purchase.earlierBytes : home.earlierBytes;
  const usedBytes = Math.max(purchase.earlierBytes + (follows ? user.usedBytes : 0), 0);
  await takeTerms(tx, config, sidesOf(config, home).books, purchase, usedBytes);

  const unfinished = unfinishedGroups(tx, purchase, user, limitsFor(tx, panel, config, 0));
  const enabled = home.differences?.off ?? user.state !== 'off';
  const first = firstLimits(purchase).limitBytes;
  // A limit that someone has raised since was not brought down to its final value.
  const wasRaised = purchase.reset && first !== null && (user.limitBytes ?? Infinity) > first;
  const last = lowerLimit(purchase.after.limitBytes, purchase.earlierBytes);
  const limitBytes = wasRaised && last !== null ? Math.max(first, last) : last;
  const set = { ...purchase.after, limitBytes, ...pickLimits(user, unfinished) };
  const cleared = purchase.usedBytes + usedSince(work, purchase) - user.usedBytes;
  // Our own reset can have cleared one allowance at most.
  const allowance = Math.max(first ?? Infinity, purchase.usedBytes);
  const resetByOthers = Math.max(cleared - (purchase.reset ? allowance + overshootOf(allowance) : 0), 0);
  await tx.db.update(homes, home, {
    marks: afterOwnChange(home.marks, set, resetByOthers),
    ...(purchase.reset && offsetBy(earlierBytes, home, tx.now)),
    confirmed: { ...limitsFor(tx, panel, config, earlierBytes), ...pickLimits(user, unfinished), enabled },
    requested: null,
    buying: false,
    differences: without(
      home.differences,
      'wronglyCut',
      'firstUseMs',
      ...(purchase.reset ? (['usage'] as const) : []),
    ),
  });
  await complete(tx, work);
  await observe(tx, { ...work, user }, 'reset');
}

/** Takes in the panel's answer to one request, and says what is still to be sent. */
async function advance(tx: Tx, work: Work, user: RemoteUser, reached: Partial<Purchase>) {
  await meter(tx, [{ ...work, user }], 'reset');
  await amend(tx, work, reached);
  const purchase = purchaseOf(work);
  if (!purchase.reset) return settle(tx, work, user);
  const hasUsage = user.usedBytes > 0 || user.unmetered;
  if (purchase.stage !== 'reset' && hasUsage && !wasReset(work, purchase, user)) return { purchase };
  await amend(tx, work, { stage: 'reset' });
  return (await lastChange(tx, work, user)) ?? settle(tx, work, user);
}

/** Where the panel has the new limits and refuses the reset, the old usage stays and the limit makes room for it. */
async function resetUsage({ remote, pace }: Attempt, purchase: Purchase, user: RemoteUser) {
  await pace();
  try {
    await remote.resetUsage(user.username);
  } catch (error) {
    if (purchase.stage === 'sent' || !failedAs(error, 'refused')) throw error;
    return {
      user,
      reached: { stage: 'reset', earlierBytes: purchase.earlierBytes - user.usedBytes } as const,
    };
  }
  const fresh = await remote.get(user.username);
  if (!fresh) throw new PanelError('missing', phrase('outbox.noSuchUser', { username: user.username }));
  return { user: fresh, reached: { stage: 'reset' } as const };
}

export async function changeTerms(attempt: Attempt): Promise<void> {
  const { step } = attempt;
  const found = await attempt.find();
  const opened = await step((tx, work) => open(tx, work, found));
  if (!opened) return;
  if (opened === 'cancelled') return takeBack(attempt, found);

  // Once a part has arrived, no refusal may call the purchase off.
  const send = (change: UserChange, arrived: boolean) =>
    sendUpdate(attempt, change).catch(arrived ? nullIf('refused') : undefined);
  let user = (opened.change && (await send(opened.change, opened.arrived))) ?? opened.user;
  let next = await step((tx, work) => advance(tx, work, user, opened.change ? { stage: 'updated' } : {}));
  if (next && 'purchase' in next) {
    const done = await resetUsage(attempt, next.purchase, user);
    user = done.user;
    next = await step((tx, work) => advance(tx, work, user, done.reached));
  }
  if (!next || 'purchase' in next) return;
  const last = (await send(next, true)) ?? user;
  await step(async (tx, work) => {
    await meter(tx, [{ ...work, user: last }], 'reset');
    await settle(tx, work, last);
  });
}
