import { deepStrictEqual as same, ok } from 'node:assert';
import { DAY, MINUTE } from '../../contract/dates.ts';
import { PRICES, type Account, type Purchase } from './model.ts';
import { LIFETIME_PANEL, TREE, type World } from './world.ts';

const PURCHASES = Object.keys(PRICES) as Purchase[];
const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

const visibleResets = ({ resetsDelivered, resetsHidden }: Account) =>
  resetsDelivered.filter((id) => !resetsHidden.has(id));

async function readBooks({ app }: World) {
  const entries = await app.query('SELECT config_id AS id, type FROM entries');
  const configs = await app.query('SELECT id, lifetime_bytes AS bytes FROM configs');
  const charged = (account: Account, purchase: Purchase) =>
    entries.filter(({ id, type }) => id === account.id && type === purchase).length;
  return {
    charged,
    spent: (account: Account) => sum(PURCHASES.map((each) => charged(account, each) * PRICES[each])),
    booked: (account: Account) => Number(configs.find(({ id }) => id === account.id)?.bytes),
  };
}

/** What must hold after every step, whatever is failing. */
export async function checkSafety(world: World): Promise<void> {
  const { app, model } = world;
  const { charged, spent, booked } = await readBooks(world);
  for (const account of model.accounts) {
    const { username, ordered } = account;
    for (const each of PURCHASES)
      ok(charged(account, each) <= ordered[each], `${username} was charged twice`);
    const terms = charged(account, 'new') + charged(account, 'renewal');
    ok(terms <= account.mostTermsOnPanel, `${username} paid for a term that its panel never had`);
    ok(charged(account, 'reset_fup') <= account.resetsOnPanel, `${username} paid for no reset`);
    same(account.renewalsRepeated, 0, `${username} was reset again for a renewal that its panel had`);
    const resets = visibleResets(account);
    same(resets, [...new Set(resets)], `${username} got one reset twice`);
    ok(booked(account) <= account.bytes, `${username} used ${account.bytes}, not ${booked(account)}`);
  }

  const wallets = (await app.call('resellers.list')).items;
  for (const { id, balance, held, usedBytes } of wallets) {
    const own = model.accounts.filter(({ owner }) => owner === id);
    same(balance, model.funds.get(id)! - sum(own.map(spent)), `The balance of ${id} is off`);
    ok(held >= 0 && held <= balance, `${id} holds ${held} of ${balance}`);
    const metered = model.accounts.filter(
      ({ owner, onPlan }) => !onPlan && (owner === id || TREE[owner - 1]?.parentId === id),
    );
    same(usedBytes, sum(metered.map(booked)), `The quota usage of ${id} is off`);
  }
  const income = model.quotaIncome + sum(model.accounts.map(spent));
  same(sum(wallets.map(({ balance }) => balance)) + income, model.issued, 'Credit is not conserved');
}

/** Stops the faults, and has the operator overwrite what was changed on the panels. */
export async function calmDown(world: World): Promise<void> {
  const { app, clock, story } = world;
  world.faultRate = 0;
  world.outage = undefined;
  world.isCalm = true;
  // A rejected login rests until a time that a clock set back has moved further off.
  clock.advance(DAY);
  for (let round = 0; round < 4; round++) {
    clock.advance(10 * MINUTE);
    await app.sync();
    const { items } = await app.call('differences.list');
    story.push(`calm, overwriting ${JSON.stringify(items)}`);
    if (items.length > 0) await app.call('differences.overwrite', { ids: items.map(({ id }) => id) });
  }
}

/** What must hold once the faults have stopped. */
export async function checkAgreement(world: World): Promise<void> {
  const { app, model, panels } = world;
  const { charged, booked } = await readBooks(world);
  const waiting = (await app.call('jobs.list')).items.filter(({ state }) => state === 'waiting');
  same(waiting, [], 'Changes still wait');
  same((await app.call('differences.list')).items, [], 'Differences remain');
  for (const { id } of TREE) same((await app.wallet(id)).held, 0, `${id} still has a hold`);

  for (const account of model.accounts) {
    const { username } = account;
    const config = await app.config(account.id);
    const user = await panels.get(account.panelId)!.read(username);
    if (!account.mayLosePurchases) {
      ok(user, `${username} was never delivered`);
      for (const each of PURCHASES)
        same(charged(account, each), account.ordered[each], `${username}: ${each} unpaid`);
    }
    if (!account.tampered) {
      ok(charged(account, 'reset_fup') >= visibleResets(account).length, `${username} got a reset unpaid`);
    }
    if (account.panelId === LIFETIME_PANEL && !account.mayLoseBytes) {
      same(booked(account), account.bytes, `${username} used ${account.bytes}, not ${booked(account)}`);
    }
    if (account.deleted || config.status === 'deleted' || config.status === 'failed') {
      ok(!user || account.restored, `${username} is ${config.status}, yet on its panel`);
      continue;
    }
    ok(user, `${username} is missing from its panel`);
    same(user.limitBytes, config.trafficBytes, `${username} has another limit on its panel`);
    same(user.expiresAt, Date.parse(config.expiresAt!), `${username} has another expiry on its panel`);
    // A user that the panel's own limit has cut agrees with either status.
    const wrongState = config.status === 'active' ? 'off' : 'on';
    ok(user.state !== wrongState, `${username} is ${config.status}, yet ${user.state} on its panel`);
    ok(!account.blocked || user.state !== 'on', `${username} is blocked, yet on`);
    if (!account.onPlan) continue;
    const paid = charged(account, 'new') + charged(account, 'renewal');
    const delivered = account.termsUntil(user.expiresAt);
    same(delivered, paid, `${username} has ${delivered} terms and paid for ${paid}`);
  }
}
