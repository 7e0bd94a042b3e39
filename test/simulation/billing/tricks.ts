// Several moves in a row: mistakes, and tries at free service.
import { GB } from '../../../contract/bytes.ts';
import { DAY, HOUR } from '../../../contract/dates.ts';
import { syncInCalm } from './checks.ts';
import { add, make, newCustomer, raiseLimit, remove, renew, reset, termsOf, type Move } from './deeds.ts';
import { backUp, mistakeCounter, passTime, restore, save, use } from './life.ts';
import { answer, hasWork, reachPanels } from './operator.ts';
import { LARGE, oddWorth, SMALL } from './shop.ts';
import type { World } from './world.ts';

/** The app sees what there is now, or may have seen it, or does not. */
async function pause(world: World): Promise<void> {
  await world.dice.pick([syncInCalm, reachPanels, async () => {}])(world);
}

export async function typo(world: World): Promise<void> {
  const customer = newCustomer(world);
  const mistake = {
    ...LARGE,
    ...world.dice.pick([{ days: 300 }, { days: 365, bytes: 500 * GB }, { bytes: 500 * GB }]),
  };
  const [wrong, right] = [termsOf(world, mistake), termsOf(world, LARGE)];
  customer.plan = LARGE;
  // At a price per allotted GB, a typo is a sale like any other.
  const { paysAllotted } = customer.seller!;
  add(
    customer,
    wrong,
    paysAllotted ? { worth: oddWorth(mistake.bytes) } : { worth: LARGE.price, type: 'new', isTypo: true },
  );
  customer.isPlain = false;
  world.tell('typo', customer);
  await pause(world);
  save(customer, right);
  customer.changed();
  customer.isPlain = !paysAllotted;
  world.tell('typo corrected', customer);
}

/** The panel loses some sales that the books have seen, and the resellers make them again. */
export async function restoreAndRedo(world: World): Promise<void> {
  const { dice, model } = world;
  const site = dice.pick(world.sites);
  await syncInCalm(world);
  backUp(world, site);
  const renewed = model.customers.filter((each) => each.site === site && each.user && dice.chance(0.4));
  for (const customer of renewed) renew(world, customer);
  const made = newCustomer(world, undefined, site);
  make(world, made);
  const sold = new Map([...renewed, made].map((customer) => [customer, { ...customer.user! }]));
  await syncInCalm(world);
  const isSeenAtOnce = dice.chance(0.5);
  restore(world, site, isSeenAtOnce);
  await (isSeenAtOnce ? syncInCalm(world) : pause(world));
  if (dice.chance(0.5)) await answer(world);
  for (const [customer, { limitBytes, expiresAt, firstUseMs, resetEvery, usedBytes }] of sold) {
    const terms = { limitBytes, expiresAt, firstUseMs, resetEvery };
    const isRestarted = !site.counts && firstUseMs !== null && Boolean(customer.user?.expiresAt);
    if (customer.user) save(customer, { ...terms, usedBytes });
    else add(customer, terms, { worth: 0 });
    // With no lifetime counter, a term that is started and then unstarted reads as a first use and a renewal.
    customer.did({ worth: isRestarted ? customer.plan.price : 0 });
    if (!site.counts) mistakeCounter(world, customer, true);
    customer.excuse();
    world.tell('redone', customer);
  }
}

export async function massReset(world: World): Promise<void> {
  const site = world.dice.pick(world.sites);
  world.note('mass reset', `of ${site.id}`);
  for (const customer of world.model.customers)
    if (customer.site === site && customer.user) reset(world, customer);
}

export async function hitAndRun(world: World): Promise<void> {
  const customer = newCustomer(world);
  world.note('make, use and delete');
  make(world, customer);
  use(world, customer, world.dice.between(2, 40) * GB);
  remove(world, customer);
}

/** Each is named as it is counted. */
export const tricks = {
  async 'shorten and lengthen'(world, customer) {
    const { limitBytes, expiresAt, firstUseMs, usedBytes } = customer.user!;
    const { worth } = customer;
    const isUnsettled = customer.deeds.length > 0;
    const shorter = [
      { expiresAt: expiresAt && expiresAt - 20 * DAY, firstUseMs: firstUseMs && 2 * DAY },
      { limitBytes: limitBytes && Math.min(limitBytes, usedBytes + GB) },
    ];
    save(customer, world.dice.pick([...shorter, { ...shorter[0], ...shorter[1] }]));
    customer.changed();
    customer.isPlain = false;
    world.tell('shortened', customer);
    // A purchase of ours in between would be undone by the old terms.
    if (!(await hasWork(world, customer))) await pause(world);
    save(customer, { limitBytes, expiresAt, firstUseMs });
    // It only gives back what was there, which may not have been billed yet.
    if (isUnsettled) customer.did({ worth: Math.max(worth, oddWorth(limitBytes ?? 0)) });
    // A grant that nobody paid for is lost when it is lowered.
    if (customer.isWaived) customer.did({ worth: oddWorth(limitBytes ?? 0, 20) });
    customer.changed();
    customer.isPlain = false;
    world.tell('lengthened', customer);
  },
  async 'raise, use and lower'(world, customer) {
    const { limitBytes } = customer.user!;
    if (limitBytes === null) return;
    raiseLimit(customer, 77 * GB);
    if (world.dice.chance(0.4)) await pause(world);
    use(world, customer, limitBytes + world.dice.between(2, 40) * GB);
    save(customer, { limitBytes });
    customer.isPlain = false;
    world.tell('lowered', customer);
    if (world.dice.chance(0.5)) world.dice.pick([reset, renew])(world, customer);
  },
  async 'a little over, often'(world, customer) {
    use(world, customer, 60 * GB);
    for (let left = 4; left > 0; left--) {
      const { limitBytes, usedBytes } = customer.user!;
      if (limitBytes === null || usedBytes < limitBytes) return;
      raiseLimit(customer, usedBytes - limitBytes + 2 * GB);
      use(world, customer, 2 * GB);
      save(customer, { limitBytes });
      await syncInCalm(world);
    }
  },
  'reset many times'(world, customer) {
    for (let left = world.dice.between(2, 4); left > 0; left--) {
      use(world, customer, 19 * GB);
      (left === 1 && world.dice.chance(0.4) ? renew : reset)(world, customer);
    }
  },
  'daily reset'(world, customer) {
    const { resetEvery, limitBytes } = customer.user!;
    if (resetEvery) return;
    save(customer, { resetEvery: 'day' });
    customer.did({ worth: oddWorth(limitBytes ?? 0) });
    if (world.dice.chance(0.5)) return;
    for (let day = 0; day < 2; day++) {
      use(world, customer, 15 * GB);
      passTime(world, DAY);
      customer.did({ worth: oddWorth(limitBytes ?? 0) });
    }
    save(customer, { resetEvery: null });
  },
  'no limit'(world, customer) {
    save(customer, world.dice.pick([{ limitBytes: null }, { expiresAt: null, firstUseMs: null }]));
    customer.did({ worth: oddWorth(customer.user!.limitBytes ?? 0, 60) });
  },
  'unstarted again'(world, customer) {
    save(customer, { expiresAt: null, firstUseMs: 40 * DAY });
    customer.did({ worth: oddWorth(customer.user!.limitBytes ?? 0, 40) });
  },
  async 'same name again'(world, customer) {
    const { note } = customer.user!;
    const { checked, name, site, seller } = customer;
    // Outside its prefix, a new user is not the reseller's.
    if (!note && !site.linksByAdmin(seller) && !name.startsWith(seller!.name)) return;
    remove(world, customer);
    await pause(world);
    passTime(world, HOUR);
    if (customer.user) return;
    const { covered } = customer;
    add(customer, termsOf(world, customer.plan), { worth: customer.plan.price });
    // With our marker it is the same config, which keeps what it had left.
    if (note) customer.covered = { ...covered, bytes: covered.bytes - checked.lifetime };
    customer.user!.note = note;
  },
  'copied marker'(world, { seller, site }) {
    const marked = [...site.panel.users.values()].filter(({ note }) => note !== '');
    if (marked.length === 0) return;
    const copy = newCustomer(world, seller, site);
    add(copy, termsOf(world, SMALL), { worth: SMALL.price });
    copy.user!.note = world.dice.pick(marked).note;
    world.tell('made with our marker', copy);
  },
  async 'rename out of the prefix'(world, customer) {
    if (!customer.isKnown) return;
    const [name, newName] = [customer.name, `hidden_${world.happened.length}`];
    customer.names.push(newName);
    await customer.site.panel.rename(name, newName);
    renew(world, customer);
  },
} satisfies Record<string, Move>;
