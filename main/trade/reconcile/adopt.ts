import type { Parsed } from '../../../contract/methods.ts';
import type { AdoptionRule } from '../../../contract/methods/reconcile.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { resellerOrCaller } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import { chainOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { offeredTo } from '../../money/plans/offers.ts';
import { findPlan, type Plan } from '../../money/plans/plan.ts';
import type { Limits } from '../../panels/adapter.ts';
import { sql } from '../../platform/store/sql.ts';
import { configs, configTarget, ownTerms, type Config } from '../../service/configs/config.ts';
import { insertConfig, type Placement } from '../../service/configs/create.ts';
import { reasonsToBeOff, statusFor } from '../../service/configs/reasons.ts';
import { assignAlongChain } from '../../service/connections/assignments.ts';
import { findPanel, type Panel } from '../../service/connections/panel.ts';
import { gives, LIMIT_GROUPS, pickLimits } from '../../service/homes/desired.ts';
import { notOurs, unknownUsers, type UnknownUser } from '../../service/homes/unknown-user.ts';
import { matchPlan, suits } from './plan-match.ts';

const EXAMPLES = 5;

/** A limit that is left out has not been read, and is taken from the panel at the first reading. */
export interface Existing extends Partial<Limits>, Pick<UnknownUser, 'username' | 'state'> {
  /** Null binds the config to whichever user has that name at the first reading. */
  identity: string | null;
  markerUid?: string | null;
}

/** `none`: it is to be on a plan, and fits none. */
export type Renewal = Pick<Plan, 'id'> | 'none' | 'free-form';

/** Makes a config of an account that already exists. Nothing is charged, and its past traffic is not counted. */
export async function adoptAccount(
  tx: Tx,
  placement: Placement,
  renewal: Renewal,
  account: Existing,
): Promise<Config> {
  const { username, identity, state, markerUid } = account;
  const terms = { ...ownTerms(tx.now, account), planId: typeof renewal === 'object' ? renewal.id : null };
  const owners = await chainOf(tx.db, placement.owner);
  // Whoever switched it off before, its new owner may switch it on.
  const facts = { disabledBy: state === 'off' ? owners.length : null, freeForm: renewal === 'free-form' };
  const reasons = reasonsToBeOff({ ...terms, ...facts, usedBytes: 0 }, undefined, owners, tx);
  // One that an earlier or another copy of these books made keeps its marker's meaning.
  const keepsMarker = markerUid && !(await tx.db.first(configs, sql`uid = ${markerUid}`));
  const read = LIMIT_GROUPS.filter((group) => gives(account, group));
  const config = await insertConfig(tx, placement, terms, {
    config: {
      ...facts,
      username,
      reasons,
      status: statusFor(reasons),
      ...(keepsMarker && { uid: markerUid }),
    },
    home: {
      present: true,
      identity,
      counter: null,
      cameOff: state === 'off' && identity !== null,
      confirmed: { enabled: state === 'on', ...pickLimits(account, read) },
    },
  });
  await audit(tx, {
    action: 'config_created',
    target: configTarget(config),
    reason: 'adopted',
    sentence: placement.place
      ? phrase('reconcile.adoptedFrom', { username, panel: placement.place.panel.name })
      : phrase('reconcile.adopted', { username }),
  });
  if (placement.place) tx.effects.read.add(placement.place.panel.id);
  return config;
}

function matches({ admin, prefix, ids }: AdoptionRule, user: UnknownUser): boolean {
  if (ids ? !ids.includes(user.id) : user.ignored) return false;
  return (admin === undefined || user.admin === admin) && user.username.startsWith(prefix ?? '');
}

/** Says what each user of a rule is to renew on. */
async function renewalsFor(tx: Tx, rule: AdoptionRule, owner: Reseller | null, panel: Panel) {
  const chosen = rule.planId === undefined ? undefined : await findPlan(tx, rule.planId);
  const isOnPlans = chosen ?? (rule.matchPlans === true || owner?.kind === 'plan');
  const offered = isOnPlans ? (await offeredTo(tx, owner)).map(({ plan }) => plan) : [];
  return (user: UnknownUser): Plan | Exclude<Renewal, object> => {
    if (!isOnPlans) return 'free-form';
    return chosen && suits(tx, chosen, panel, user)
      ? chosen
      : (matchPlan(tx, offered, panel, user) ?? 'none');
  };
}

type Taken = { user: UnknownUser; renewal: Plan | Exclude<Renewal, object> }[];

const examplesOf = (taken: Taken) => taken.slice(0, EXAMPLES).map(({ user }) => user.username);

function summaryOf(taken: Taken) {
  const plans = new Map<number, { id: number; name: string; count: number }>();
  for (const { renewal: plan } of taken) {
    if (typeof plan !== 'object') continue;
    plans.set(plan.id, { id: plan.id, name: plan.name, count: (plans.get(plan.id)?.count ?? 0) + 1 });
  }
  const commonestFirst = [...plans.values()];
  commonestFirst.sort((a, b) => b.count - a.count);
  const withoutPlan = taken.filter(({ renewal }) => renewal === 'none');
  return {
    count: taken.length,
    inactive: taken.filter(({ user }) => user.state !== 'on').length,
    examples: examplesOf(taken),
    plans: commonestFirst,
    withoutPlan: { count: withoutPlan.length, examples: examplesOf(withoutPlan) },
  };
}

async function sortUsers(tx: Tx, { panelId, rules }: Parsed<'unknownUsers.preview'>) {
  const panel = await findPanel(tx, panelId);
  const shares = [];
  for (const rule of rules) {
    const owner = await resellerOrCaller(tx, rule.resellerId);
    const taken: Taken = [];
    shares.push({ rule, owner, renewalOf: await renewalsFor(tx, rule, owner, panel), taken });
  }
  let unmatched = 0;
  for (const user of await tx.db.select(
    unknownUsers,
    sql`panel_id = ${panelId} AND ${notOurs(tx)} ORDER BY username`,
  )) {
    const share = shares.find(({ rule }) => matches(rule, user));
    if (share) share.taken.push({ user, renewal: share.renewalOf(user) });
    else if (!user.ignored) unmatched++;
  }
  const summary = {
    rules: shares.map(({ taken }) => summaryOf(taken)),
    total: shares.reduce((sum, { taken }) => sum + taken.length, 0),
    unmatched,
  };
  return { panel, shares, summary };
}

export async function previewAdoption(tx: Tx, input: Parsed<'unknownUsers.preview'>) {
  return (await sortUsers(tx, input)).summary;
}

export async function adoptUsers(tx: Tx, input: Parsed<'unknownUsers.adopt'>) {
  const { panel, shares, summary } = await sortUsers(tx, input);
  for (const { owner, taken } of shares) {
    if (taken.length > 0) await assignAlongChain(tx, owner, panel);
    for (const { user, renewal } of taken) {
      const comment = user.note.startsWith('tallywire:') ? '' : user.note;
      await adoptAccount(tx, { owner, place: { panel, serviceIds: null }, comment }, renewal, user);
      await tx.db.delete(unknownUsers, user);
    }
  }
  return summary;
}
