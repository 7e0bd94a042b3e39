import { GB } from '../../contract/bytes.ts';
import { DAY, iso } from '../../contract/dates.ts';
import { sql } from '../../main/platform/store/sql.ts';
import { onAccount, type Event } from './event.ts';
import { Account, type Wish } from './model.ts';
import { LONG_PLAN, PLANS, type Plan } from './plans.ts';
import { PANEL_IDS, TREE, type World } from './world.ts';

/** For a request that was just accepted. */
async function placed(world: World, account: Account, wish: Wish): Promise<void> {
  const jobId = await world.app.core.store.read((db) =>
    db.number(sql`SELECT MAX(id) FROM jobs WHERE config_id = ${account.id} AND kind IN ('create', 'terms')`),
  );
  account.wishes.push(wish);
  account.orders.push({ jobId, wish, at: world.clock.now() });
  if ('plan' in wish && wish.plan !== LONG_PLAN) account.countsTerms = false;
}

async function sellAs(world: World, kind: 'plan' | 'traffic', plan: Plan): Promise<void> {
  const { dice, clock } = world;
  const { id: owner } = dice.pick(TREE.filter((each) => each.kind === kind));
  const [panelId, onPlan, orderedAt] = [dice.pick(PANEL_IDS), kind === 'plan', clock.now()];
  const terms = onPlan ? { planId: plan.id } : { trafficBytes: plan.bytes, expiresAt: iso(plan.endsAt!) };
  const config = await world.ask(owner, 'configs.create', { panelId, ...terms });
  if (!config) return;
  const account = new Account({ ...config, owner, panelId, onPlan, orderedAt, plan });
  world.model.accounts.push(account);
  await placed(world, account, { type: 'new', plan });
}

export const sellPlan = (world: World, plan: Plan) => sellAs(world, 'plan', plan);

export const sell: Event = (world) => {
  const { dice, clock } = world;
  if (dice.chance(0.5)) return sellPlan(world, dice.pick([LONG_PLAN, LONG_PLAN, ...PLANS]));
  const [days, bytes] = [dice.between(1, 4), dice.between(2, 12) * GB];
  return sellAs(world, 'traffic', { id: 0, price: 0, days, bytes, endsAt: clock.now() + days * DAY });
};

export const renew = onAccount(async (world, account) => {
  const { id, owner } = account;
  if (await world.ask(owner, 'configs.renew', { id })) await placed(world, account, { type: 'renewal' });
}, true);

export const reset = onAccount(async (world, account) => {
  const { id, owner, onPlan, plan } = account;
  if (onPlan && !PLANS.includes(plan)) return;
  if (await world.ask(owner, 'configs.resetUsage', { id }))
    await placed(world, account, { type: 'reset_fup' });
});

export const changePlan = onAccount(async (world, account) => {
  const plan = world.dice.pick(PLANS.filter((each) => each !== account.plan));
  if (await world.ask(account.owner, 'configs.changePlan', { id: account.id, planId: plan.id })) {
    await placed(world, account, { type: 'change_service', plan });
  }
}, true);

export const topUp = onAccount(async (world, account) => {
  const { id, owner } = account;
  const gigabytes = world.dice.between(1, 4);
  if (world.dice.chance(0.3)) {
    if (await world.ask(owner, 'configs.refill', { id })) await placed(world, account, { type: 'refill' });
  } else if (await world.ask(owner, 'configs.addTraffic', { id, gigabytes })) {
    await placed(world, account, { type: 'data_topup', gigabytes });
  }
}, true);

export const redeemCard = onAccount(async (world, account) => {
  const { dice, model, app } = world;
  const { id: configId, owner } = account;
  if (model.cards.length === 0 || dice.chance(0.7)) {
    const plan = dice.chance(0.6) ? account.plan : dice.pick(PLANS);
    const batch = await world.ask(owner, 'cards.issue', { planId: plan.id, quantity: 1 });
    if (!batch) return;
    const { cards } = await app.call('cards.codes', { batchId: batch.id });
    model.cards.push(...cards.map(({ code }) => ({ owner, plan, code })));
  }
  const card = model.cards.findLast((each) => each.owner === owner);
  if (card && (await world.ask(owner, 'cards.redeem', { configId, code: card.code }))) {
    await placed(world, account, { type: 'prepaid_card', plan: card.plan });
  }
}, true);

export const remove = onAccount(async (world, account) => {
  if (!(await world.ask(account.owner, 'configs.delete', { id: account.id }))) return;
  account.deleted = account.mayLosePurchases = true;
});

export const cancel: Event = async (world, among = world.model.accounts) => {
  const jobs = (await world.app.call('jobs.list')).items.filter(
    ({ cancellable, configId }) => cancellable && among.some(({ id }) => id === configId),
  );
  if (jobs.length === 0) return;
  const { id, username } = world.dice.pick(jobs);
  const account = world.model.named(username);
  account.mayLosePurchases = true;
  // The job may have ended since it was listed.
  await world
    .ask(world.dice.pick([null, account.owner]), 'jobs.cancel', { id })
    .catch((error: { code?: string }) => {
      if (error.code !== 'not_found') throw error;
    });
};

/** The operator's free days. */
export const extend = onAccount(async (world, account) => {
  const days = world.dice.between(1, 3);
  if (await world.ask(null, 'configs.extend', { id: account.id, days })) {
    await placed(world, account, { type: 'extension', days });
  }
}, true);
