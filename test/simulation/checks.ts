import { deepStrictEqual as same, ok } from 'node:assert';
import { DAY, iso, MINUTE } from '../../contract/dates.ts';
import { checkNothingTaken, syncAndCheck } from './customer-checks.ts';
import { bytesLeft } from './holding.ts';
import type { Account } from './model.ts';
import { decide } from './operator-events.ts';
import { follow } from './orders.ts';
import { passTime } from './panel-events.ts';
import { LIFETIME_PANEL, TREE, type World } from './world.ts';

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

const visibleResets = ({ resetsDelivered, resetsHidden }: Account) =>
  resetsDelivered.filter((order) => !resetsHidden.has(order));

const countOf = (items: { type: string }[], type: string) =>
  items.filter((each) => each.type === type).length;

async function readBooks({ app }: World) {
  const entries = await app.query('SELECT config_id AS id FROM entries');
  const configs = await app.query('SELECT id, lifetime_bytes AS bytes FROM configs');
  return {
    posted: (account: Account) => entries.filter(({ id }) => id === account.id).length,
    booked: (account: Account) => Number(configs.find(({ id }) => id === account.id)?.bytes),
  };
}

/** What must hold after every step, whatever is failing. */
export async function checkSafety(world: World): Promise<void> {
  const { app, model } = world;
  if (world.failure) throw world.failure;
  for (const account of model.accounts) await follow(world, account);
  const { posted, booked } = await readBooks(world);
  for (const account of model.accounts) {
    const { username, charges, countsTerms, termsPaid, mostTermsOnPanel } = account;
    same(posted(account), charges.length, `${username} was charged twice, or for what is not done`);
    ok(account.spent >= 0, `More than was paid for: ${username} was paid back more than it cost`);
    // After a restore, a renewal runs from the panel's older end.
    ok(
      !countsTerms || account.mayLoseBytes || termsPaid <= mostTermsOnPanel,
      `${username} paid for a term that its panel never had`,
    );
    const resets = visibleResets(account);
    ok(resets.length === new Set(resets).size, `${username} was reset twice for one purchase`);
    ok(booked(account) <= account.bytes, `${username} used ${account.bytes}, not ${booked(account)}`);
  }
  checkNothingTaken(world);

  const wallets = (await app.call('resellers.list')).items;
  for (const { id, balance, held, usedBytes } of wallets) {
    const spent = sum(model.accounts.filter(({ owner }) => owner === id).map((own) => own.spent));
    same(balance, model.funds.get(id)! - spent, `The balance of ${id} is off`);
    ok(held >= 0 && held <= balance, `${id} holds ${held} of ${balance}`);
    const metered = model.accounts.filter(
      ({ owner, onPlan }) => !onPlan && (owner === id || TREE[owner - 1]?.parentId === id),
    );
    same(usedBytes, sum(metered.map(booked)), `The quota usage of ${id} is off`);
  }
  const income = model.quotaIncome + sum(model.accounts.map(({ spent }) => spent));
  same(sum(wallets.map(({ balance }) => balance)) + income, model.issued, 'Credit is not conserved');
}

/** Stops the faults, and has the operator overwrite what was changed on the panels and void the unused cards. */
export async function calmDown(world: World): Promise<void> {
  const { app } = world;
  world.faultRate = 0;
  world.outage = undefined;
  world.isCalm = true;
  // A rejected login rests until a time that a clock set back has moved further off.
  passTime(world, DAY);
  for (let round = 0; round < 4; round++) {
    passTime(world, 10 * MINUTE);
    await syncAndCheck(world);
    for (const each of (await app.call('differences.list')).items) await decide(world, each, 'overwrite');
  }
  for (const { id, counts } of (await app.call('cards.listBatches')).items) {
    if (counts.unused > 0) await app.call('cards.voidBatch', { id });
  }
}

/** What must hold once the faults have stopped. */
export async function checkAgreement(world: World): Promise<void> {
  const { app, model } = world;
  const { booked } = await readBooks(world);
  const waiting = (await app.call('jobs.list')).items.filter(({ state }) => state === 'waiting');
  same(waiting, [], 'Changes still wait');
  same((await app.call('differences.list')).items, [], 'Differences remain');
  for (const { id } of TREE) same((await app.wallet(id)).held, 0, `${id} still has a hold`);

  for (const account of model.accounts) {
    const { username, wishes, charges } = account;
    const config = await app.config(account.id);
    const user = world.userOf(account);
    if (!account.mayLosePurchases) {
      ok(user, `${username} was never delivered`);
      for (const { type } of account.onPlan ? wishes : []) {
        ok(
          type === 'extension' || countOf(charges, type) === countOf(wishes, type),
          `${username}: ${type} unpaid`,
        );
      }
    }
    if (account.onPlan && !account.tampered) {
      const resets = visibleResets(account).map(({ wish }) => wish);
      ok(countOf(charges, 'reset_fup') >= countOf(resets, 'reset_fup'), `${username} got a reset unpaid`);
    }
    if (account.panelId === LIFETIME_PANEL && !account.mayLoseBytes) {
      same(booked(account), account.bytes, `${username} used ${account.bytes}, not ${booked(account)}`);
    }
    const isGone = config.status === 'deleted' || config.status === 'failed';
    same(isGone, account.deleted, `${username} is ${config.status}`);
    if (isGone) {
      ok(!user || account.restored, `${username} is ${config.status}, yet on its panel`);
      continue;
    }
    ok(user, `${username} is missing from its panel`);
    same([config.username], world.namesOf(account), `${username} has another name on its panel`);
    const left = (config.trafficBytes ?? Infinity) - config.usedBytes;
    same(Math.max(bytesLeft(user), 1), Math.max(left, 1), `${username} has other traffic left on its panel`);
    same(
      [iso(user.expiresAt), user.firstUseMs && user.firstUseMs / DAY, user.resetEvery],
      [config.expiresAt, config.firstUseDays, config.resetEvery],
      `${username} has another term on its panel`,
    );
    // A user that the panel's own limit has cut agrees with either status.
    const wrongState = config.status === 'active' ? 'off' : 'on';
    ok(user.state !== wrongState, `${username} is ${config.status}, yet ${user.state} on its panel`);
    ok(!account.blocked || user.state !== 'on', `${username} is blocked, yet on`);
    if (!account.countsTerms) continue;
    const delivered = account.termsUntil(user.expiresAt);
    same(
      delivered,
      account.termsPaid,
      `${username} has ${delivered} terms and paid for ${account.termsPaid}`,
    );
  }
}
