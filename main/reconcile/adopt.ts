import { wholeSecond } from '../../contract/dates.ts';
import { Refusal } from '../../contract/errors.ts';
import type { Parsed } from '../../contract/methods.ts';
import type { AdoptionRule } from '../../contract/methods/reconcile.ts';
import { audit } from '../audit/audit.ts';
import { configs, configTarget, NO_SPEED, type Config } from '../configs/config.ts';
import { insertConfig, type Placement } from '../configs/create.ts';
import { reasonsToBeOff, statusFor } from '../configs/reasons.ts';
import { findPanel } from '../connections/connection.ts';
import type { Tx } from '../core/tx.ts';
import { findPlan } from '../plans/plan.ts';
import { resellerOrCaller } from '../resellers/scope.ts';
import { chainOf } from '../resellers/tree.ts';
import { sql } from '../store/sql.ts';
import { notOurs, unknownUsers, type UnknownUser } from './unknown-user.ts';

const EXAMPLES = 5;

export interface Existing extends Pick<UnknownUser, 'username' | 'limitBytes' | 'expiresAt'> {
  /** Null binds the config to whichever user has that name at the first reading. */
  identity: string | null;
  enabled: boolean;
}

/** Makes a config of an account that already exists. Nothing is charged, and its past traffic is not counted. */
export async function adoptAccount(
  tx: Tx,
  placement: Placement,
  planId: number | null,
  account: Existing,
): Promise<Config> {
  const { username, identity, enabled, limitBytes, expiresAt } = account;
  const terms = {
    planId,
    trial: false,
    startsAt: wholeSecond(tx.now),
    expiresAt,
    trafficBytes: limitBytes,
    paid: 0,
    ...NO_SPEED,
  };
  const config = await insertConfig(tx, placement, terms);
  const owners = await chainOf(tx.db, placement.owner);
  // Whoever switched it off before, its new owner may switch it on.
  const disabledBy = enabled ? null : owners.length;
  const reasons = reasonsToBeOff({ ...config, disabledBy }, owners, tx);
  await tx.db.update(configs, config, {
    username,
    disabledBy,
    reasons,
    status: statusFor(reasons),
    ...(placement.place && {
      onPanel: true,
      remoteIdentity: identity,
      counter: null,
      confirmed: { enabled, limitBytes, expiresAt },
    }),
  });
  await audit(tx, {
    action: 'config_created',
    target: configTarget(config),
    reason: 'adopted',
    sentence: `Took over ${username}${placement.place ? ` from ${placement.place.panel.name}` : ''}`,
  });
  if (placement.place) tx.effects.read.add(placement.place.panel.id);
  return config;
}

function matches({ admin, prefix, ids }: AdoptionRule, user: UnknownUser): boolean {
  if (ids ? !ids.includes(user.id) : user.ignored) return false;
  return (admin === undefined || user.admin === admin) && user.username.startsWith(prefix ?? '');
}

async function ownerFor(tx: Tx, { resellerId, planId }: AdoptionRule, index: number) {
  const owner = await resellerOrCaller(tx, resellerId);
  if (planId !== undefined) await findPlan(tx, planId);
  else if (owner?.kind === 'plan') {
    const message = `${owner.name} buys plans, so choose the plan that these configs renew on.`;
    throw new Refusal('invalid_input', message, `rules.${index}.planId`);
  }
  return owner;
}

async function sortUsers(tx: Tx, { panelId, rules }: Parsed<'unknownUsers.preview'>) {
  const panel = await findPanel(tx, panelId);
  const shares = [];
  for (const [index, rule] of rules.entries()) {
    const users: UnknownUser[] = [];
    shares.push({ rule, owner: await ownerFor(tx, rule, index), users });
  }
  let unmatched = 0;
  for (const user of await tx.db.select(
    unknownUsers,
    sql`panel_id = ${panelId} AND ${notOurs} ORDER BY username`,
  )) {
    const share = shares.find(({ rule }) => matches(rule, user));
    if (share) share.users.push(user);
    else if (!user.ignored) unmatched++;
  }
  const summary = {
    rules: shares.map(({ users }) => ({
      count: users.length,
      inactive: users.filter(({ state }) => state !== 'on').length,
      examples: users.slice(0, EXAMPLES).map(({ username }) => username),
    })),
    total: shares.reduce((sum, { users }) => sum + users.length, 0),
    unmatched,
  };
  return { panel, shares, summary };
}

export async function previewAdoption(tx: Tx, input: Parsed<'unknownUsers.preview'>) {
  return (await sortUsers(tx, input)).summary;
}

export async function adoptUsers(tx: Tx, input: Parsed<'unknownUsers.adopt'>) {
  const { panel, shares, summary } = await sortUsers(tx, input);
  for (const { rule, owner, users } of shares) {
    for (const user of users) {
      const comment = user.note.startsWith('tallywire:') ? '' : user.note;
      const placement = { owner, place: { panel, serviceIds: null }, comment };
      await adoptAccount(tx, placement, rule.planId ?? null, { ...user, enabled: user.state !== 'off' });
      await tx.db.delete(unknownUsers, user);
    }
  }
  return summary;
}
