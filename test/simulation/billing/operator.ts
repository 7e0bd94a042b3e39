// What the owner does in Tallywire, and how the app gets through to the panels.
import { ok } from 'node:assert';
import { GB } from '../../../contract/bytes.ts';
import { DAY, MINUTE } from '../../../contract/dates.ts';
import type { UnbilledView } from '../../../contract/methods/links.ts';
import { checkSafety, grantOfRow, syncInCalm } from './checks.ts';
import { Customer } from './customer.ts';
import { make, newCustomer, type Move } from './deeds.ts';
import { passTime, traffic, use } from './life.ts';
import { METERED, PLAN_SELLERS, PLANS, SELLERS, TRAFFIC } from './shop.ts';
import type { World } from './world.ts';

/** Some users are there already, and are taken over free. */
export async function link(world: World): Promise<void> {
  const { app, model } = world;
  for (const seller of [null, null, ...SELLERS]) make(world, newCustomer(world, seller));
  await traffic(world);
  for (const customer of model.customers) {
    customer.excuse();
    customer.closeAccount();
    customer.noteCounters();
  }
  passTime(world, DAY / 4);
  for (const site of world.sites) {
    for (const seller of SELLERS) {
      await app.call('panels.link', {
        panelId: site.id,
        resellerId: seller.id,
        ...(site.linksByAdmin(seller) ? { admin: seller.name } : { prefix: `${seller.name}_` }),
        whenUnpaid: seller.isCut ? 'cut' : 'notify',
      });
    }
  }
  await syncInCalm(world);
}

export async function reachPanels(world: World): Promise<void> {
  const { app, dice } = world;
  passTime(world, 5 * MINUTE);
  const steps = dice.chance(0.4) ? dice.between(1, 22) : null;
  world.note('sync', steps ? `dying at step ${steps}` : '');
  await (steps ? world.crashDuring(steps, () => app.sync()) : app.sync());
  await checkSafety(world);
}

export async function hasWork({ app }: World, { name }: Customer): Promise<boolean> {
  const { items } = await app.call('jobs.list');
  return items.some(({ username, state }) => username === name && state === 'waiting');
}

/** At once, or later, or with the line going dead just as the panel takes it. */
async function deliver(world: World): Promise<void> {
  if (world.dice.chance(0.25)) return;
  if (world.dice.chance(0.4)) {
    world.note('lost answer');
    world.breaksAfterWrites = world.dice.between(1, 2);
  }
  await world.app.core.settle();
  world.breaksAfterWrites = Infinity;
}

export async function sell(world: World): Promise<void> {
  const { dice, model } = world;
  const [seller, site, plan] = [dice.pick(PLAN_SELLERS), dice.pick(world.sites), dice.pick(PLANS)];
  const config = await world.ask(null, 'configs.create', {
    resellerId: seller.id,
    panelId: site.id,
    planId: plan.id,
  });
  if (!config) return;
  const customer = new Customer(config.username, site, seller, plan);
  model.customers.push(Object.assign(customer, { configId: config.id, orders: 1, isPlain: false }));
  await deliver(world);
}

export const buy: Move = async (world, customer) => {
  const { app, dice } = world;
  const { items } = await app.call('configs.list', { search: customer.name });
  const id = items.find(({ username, status }) => username === customer.name && status !== 'deleted')?.id;
  if (id === undefined || customer.seller?.kind !== 'plan') return;
  const bought = await dice.pick([
    () => world.ask(null, 'configs.renew', { id }),
    () => world.ask(null, 'configs.renew', { id }),
    () => world.ask(null, 'configs.extend', { id, days: dice.pick([5, 30]) }),
    () => world.ask(null, 'configs.addTraffic', { id, gigabytes: 20 }),
    () => world.ask(null, 'configs.resetUsage', { id }),
  ])();
  if (!bought) return;
  customer.configId = id;
  customer.orders++;
  customer.isPlain = false;
  customer.isTouched = true;
  await deliver(world);
};

/** One of the owner's own users, with a past, comes under a link. */
export async function handOver(world: World): Promise<void> {
  const { dice, model } = world;
  const customer = model.customers.find(({ seller, user }) => !seller && user);
  if (!customer || world.backups.has(customer.site)) return;
  const [{ site, name }, seller] = [customer, dice.pick(SELLERS)];
  use(world, customer, 2 * GB);
  if (site.linksByAdmin(seller)) await site.panel.handOver(name, seller.name);
  else {
    customer.names.push(`${seller.name}_${name}`);
    await site.panel.rename(name, `${seller.name}_${name}`);
  }
  customer.seller = seller;
  customer.closeAccount();
  customer.noteCounters();
  customer.covered = { bytes: customer.lifetime, end: 0, isDaily: false };
  customer.did({ worth: 0 });
  world.tell('handed over', customer);
  await syncInCalm(world);
}

async function settleRow(world: World, row: UnbilledView): Promise<void> {
  const { dice, model } = world;
  const { id, resellerId, username, bytes } = row;
  const customer = model.find(username);
  const [tab, plan] = [model.tabOf({ id: resellerId }), dice.pick(PLANS)];
  if (dice.chance(0.4)) {
    await world.app.call('unbilled.waive', { ids: [id] });
    if (customer) customer.isWaived = true;
    world.note('unbilled.waive', `${username}`);
  } else {
    const price = username && dice.chance(0.5) ? plan.price : dice.between(1, 250);
    const posted = await world.ask(null, 'unbilled.charge', {
      id,
      ...(price === plan.price ? { planId: plan.id } : { price }),
    });
    ok(posted, `The row of ${username} could not be charged`);
    model.lastEntryId = posted.entryId;
    tab.pay(price);
  }
  model.rows = model.rows.filter((each) => each !== row);
  if (!customer) return void (tab.unseenSettled += bytes!);
  // The row can be for more than the user has now.
  const { bytes: peak } = customer.peak;
  const lowered = Math.max((row.after?.trafficBytes ?? 0) - (customer.user?.limitBytes ?? Infinity), 0);
  customer.peak = { ...customer.peak, bytes: peak + lowered };
  customer.cover(grantOfRow(row));
  customer.isPlain = false;
  if (!customer.isTouched && !customer.hasFallen && model.rowsOf(customer).length === 0)
    customer.closeAccount();
}

export async function settle(world: World): Promise<void> {
  for (const row of world.model.rows) if (world.dice.chance(0.7)) await settleRow(world, row);
}

/** The owner knows whether the panel was restored, and says so. */
export async function answer(world: World): Promise<void> {
  for (const { id: panelId } of (await world.app.call('panels.falls')).items) {
    const site = world.sites.find(({ id }) => id === panelId)!;
    const was = site.isRestored ? 'restored' : 'reset';
    await world.ask(null, 'panels.explainFall', { panelId, was });
    world.note(`answered ${was}`);
    for (const customer of world.model.customers) {
      if (customer.site !== site || !(customer.hasFallen || customer.isTouched)) continue;
      customer.isPlain = false;
      // The one answer also holds for a reset that was made meanwhile.
      if (was === 'restored') {
        customer.excuse();
        customer.isRestored = true;
      } else if (customer.seller && customer.user)
        world.model.tabOf(customer.seller).traffic.add(customer.heldBytes, 0);
      customer.heldBytes = 0;
    }
    await checkSafety(world);
  }
}

export async function topUp(world: World): Promise<void> {
  const { dice, model } = world;
  const seller = dice.pick([METERED, PLAN_SELLERS[1]!]);
  const amount = dice.between(500, 3000);
  const posted = await world.ask(null, 'ledger.transfer', { resellerId: seller.id, amount });
  model.lastEntryId = posted!.entryId;
  model.tabOf(seller).pay(-amount);
}

export async function recharge(world: World): Promise<void> {
  await syncInCalm(world);
  const tab = world.model.tabOf(TRAFFIC);
  const addBytes = world.dice.between(5, 30) * GB;
  const windowEndsAt = world.clock.in(3000 * DAY);
  ok(await world.ask(null, 'resellers.setQuota', { id: TRAFFIC.id, addBytes, windowEndsAt }));
  for (const end of ['least', 'most'] as const) tab.forgiven[end] = tab.beyondQuota(end);
  tab.quota += addBytes;
  tab.recharges++;
  tab.wasRecharged = true;
}
