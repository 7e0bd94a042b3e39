import type { Parsed } from '../../../contract/methods.ts';
import type { AdoptionRule } from '../../../contract/methods/reconcile.ts';
import { resellerOrCaller } from '../../kernel/access/scope.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { offeredTo } from '../../money/plans/offers.ts';
import { findPlan, type Plan } from '../../money/plans/plan.ts';
import { sql } from '../../platform/store/sql.ts';
import { adoptAccount, commentFrom, type Renewal } from '../../service/configs/adopt.ts';
import { matchPlan, suits } from '../../service/configs/plan-match.ts';
import { assignAlongChain } from '../../service/connections/assignments.ts';
import { findPanel, type Panel } from '../../service/connections/panel.ts';
import { notOurs, unknownUsers, type UnknownUser } from '../../service/homes/unknown-user.ts';

const EXAMPLES = 5;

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
    if (taken.length === 0) continue;
    await assignAlongChain(tx, owner, panel);
    tx.effects.read.add(panel.id);
    for (const { user, renewal } of taken) {
      const comment = commentFrom(user.note);
      await adoptAccount(tx, { owner, place: { panel, serviceIds: null }, comment }, renewal, user);
      await tx.db.delete(unknownUsers, user);
    }
  }
  return summary;
}
