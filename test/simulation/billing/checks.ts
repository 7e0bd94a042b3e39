import { deepStrictEqual as same, ok } from 'node:assert';
import { GB } from '../../../contract/bytes.ts';
import { DAY, MINUTE } from '../../../contract/dates.ts';
import type { PanelSaleView } from '../../../contract/methods/links.ts';
import type { Entry } from '../../../main/money/ledger/entry.ts';
import { sql } from '../../../main/platform/store/sql.ts';
import { further, lateCut, NOTHING, surplus, withGrant, type Grant } from './cover.ts';
import type { Customer } from './customer.ts';
import { passTime } from './life.ts';
import {
  ALLOTTED_PRICE,
  GIGABYTE_PRICE,
  METERED,
  PLAN_SELLERS,
  PLANS,
  RESET_PRICE,
  SELLERS,
  TRAFFIC,
  USED_PRICE,
} from './shop.ts';
import type { World } from './world.ts';

const idsOf = (rows: { id: number }[]) => rows.map(({ id }) => id).join();
const costOf = (bytes: number) => Math.round((bytes * USED_PRICE) / GB);

/** Each allowance in a sale may have been cut late. */
function withLateCuts(grant: Grant, { after }: PanelSaleView): Grant {
  const limit = after?.trafficBytes;
  return limit ? { ...grant, bytes: grant.bytes + Math.ceil(grant.bytes / limit) * lateCut(limit) } : grant;
}

/** A row shows the owner the user's new term and schedule, and says how much traffic it gave. */
export function grantOfRow(row: PanelSaleView): Grant {
  // Where a counter fell, the row can only show both counters.
  const bytes = row.doubt === 'counter_fell' ? null : row.bytes;
  return withLateCuts(
    { bytes: bytes ?? Infinity, ms: Infinity, isDaily: Boolean(row.after?.resetEvery) },
    row,
  );
}

/** What that much money buys. The app's own account of the sale counts only where the amount fits it. */
function grantOfCharge({ seller, name }: Customer, type: string, amount: number, sale: PanelSaleView): Grant {
  const bytes = sale.bytes ?? Infinity;
  const costs = (price: number) => amount === Math.round((bytes * price) / GB);
  if (seller?.paysAllotted && costs(ALLOTTED_PRICE)) return { bytes, ms: Infinity, isDaily: false };
  if (type === 'data_topup' && costs(GIGABYTE_PRICE)) return { bytes, ms: 0, isDaily: false };
  if (type === 'reset_fup' && amount % RESET_PRICE === 0) {
    return { bytes: (sale.after!.trafficBytes! * amount) / RESET_PRICE, ms: 0, isDaily: false };
  }
  const plan = PLANS.find(({ price }) => amount % price === 0);
  ok(plan, `${name} was charged ${amount} as ${type}, which is no price`);
  const times = amount / plan.price;
  return { bytes: plan.bytes * times, ms: plan.days * times * DAY, isDaily: plan.daily === true };
}

/** Every new entry must be for something that was ordered here, or done on a panel and not yet paid for. */
export async function readEntries(world: World): Promise<void> {
  const { app, model } = world;
  const entries = await app.core.store.read((db) =>
    db.all<Pick<Entry, 'id' | 'type' | 'resellerId' | 'configId' | 'amount'>>(
      sql`SELECT id, type, reseller_id, config_id, amount FROM entries WHERE id > ${model.lastEntryId} ORDER BY id`,
    ),
  );
  model.lastEntryId = entries.at(-1)?.id ?? model.lastEntryId;
  for (const { id: entryId, type, resellerId, configId, amount } of entries) {
    const tab = model.tabOf({ id: resellerId! });
    tab.pay(amount);
    if (configId === null) {
      world.note(resellerId === METERED.id ? 'metered charge' : 'charge beyond a quota', `of ${amount}`);
      ok(resellerId === METERED.id || resellerId === TRAFFIC.id, `${resellerId} paid for traffic`);
      tab.paidForTraffic += amount;
      continue;
    }
    const { sale } = await app.call('ledger.evidence', { entryId });
    const customer = sale
      ? model.find(sale.username)
      : model.customers.find((each) => each.configId === configId);
    ok(customer?.seller?.id === resellerId, `${resellerId} was charged for a user that is not its own`);
    if (!sale) {
      ok(customer.orders-- > 0, `${customer.name} was charged for a purchase that nobody made`);
      continue;
    }
    world.note('charge', `of ${amount} as ${type} for ${customer.name}: ${sale.change}`);
    ok(customer.seller.kind === 'plan', `${customer.name} is free-form, and was charged as a sale`);
    customer.isWaived = false;
    customer.charges.push({ type, amount });
    const charged = customer.charges.reduce((total, each) => total + each.amount, 0);
    ok(
      charged <= customer.worth,
      `Twice, or ours: ${customer.name} paid ${charged} for deeds worth ${customer.worth}`,
    );
    customer.cover(withLateCuts(grantOfCharge(customer, type, amount, sale), sale));
  }
}

export function mayBeOff({ model }: World, { seller }: Customer, when: 'lowest' | 'balance'): boolean {
  if (!seller) return false;
  const tab = model.tabOf(seller);
  const traffic = tab.traffic.most + tab.fresh;
  if (seller === METERED) return tab[when] + tab.paidForTraffic - costOf(traffic) <= 0;
  if (seller === TRAFFIC) {
    return (when === 'lowest' && tab.wasRecharged) || traffic - tab.forgiven.least >= tab.quota;
  }
  return seller.isCut === true && tab[when] < 0;
}

/** What must hold after every step, whatever is failing. */
export async function checkSafety(world: World): Promise<void> {
  const { app, model } = world;
  if (world.failure) throw world.failure;
  await readEntries(world);
  const known = model.rows;
  const waiting = await app.core.store.read((db) =>
    db.all<{ id: number }>(sql`SELECT id FROM panel_sales WHERE state = 'waiting' ORDER BY id`),
  );
  if (idsOf(waiting) === idsOf(known)) return;
  model.rows = (await app.call('unbilled.list', { limit: 500 })).items;
  for (const { id, username, resellerId, change, doubt, bytes } of model.rows) {
    if (known.some((row) => row.id === id)) continue;
    world.note('row', `for ${username ?? resellerId}: ${change} (${doubt}, ${bytes})`);
    if (username === null) continue;
    const customer = model.find(username);
    ok(customer?.seller?.id === resellerId, `${username} waits under a reseller that is not its own`);
    ok(
      customer.deeds.length > 0 || customer.isInDoubt,
      `Twice, or ours: ${username} waits, and nothing was done`,
    );
  }
}

function checkPlainSale(world: World, customer: Customer): void {
  const { deeds, charges, user, checked, name } = customer;
  const [deed] = deeds;
  if (!customer.isPlain || deeds.length !== 1 || !deed?.type || !user) return;
  if (deed.resets && !customer.site.counts && user.usedBytes >= checked.used) return;
  // After a whole term without a reading, one renewal from some day in it looks like two from the old end.
  // Nor does a reading show when a typo was corrected.
  if (
    (deed.type === 'renewal' || deed.isTypo) &&
    world.clock.now() - customer.checkedAt > (customer.plan.days - 2) * DAY
  )
    return;
  world.note('plain sale');
  same(
    charges,
    [{ type: deed.type, amount: deed.worth }],
    `The plain sale of ${name} was not charged as one`,
  );
  same(world.model.rowsOf(customer), [], `${name} was charged, and waits too`);
}

function checkNothingMissed({ model, clock }: World, customer: Customer): void {
  const { reach, peak, name } = customer;
  const shown = model
    .rowsOf(customer)
    .reduce((covered, row) => withGrant(covered, grantOfRow(row), peak, clock.now()), customer.covered);
  const { limitBytes = null, usedBytes = 0 } = customer.user ?? {};
  const late = limitBytes === null ? 0 : Math.min(Math.max(usedBytes - limitBytes, 0), lateCut(limitBytes));
  const missed = surplus({ ...reach, bytes: reach.bytes - late }, shown, clock.now());
  ok(missed.length === 0, `Missed: ${name} has ${missed.join(' and ')} that nobody was asked to pay for`);
}

function checkCustomer(world: World, customer: Customer, isAsked: boolean): void {
  const { model, clock } = world;
  const { user, seller, site, reach, hiddenBytes } = customer;
  if (seller && user) {
    const bytes =
      (customer.lifetime - customer.checked.lifetime) * (seller === METERED ? site.trafficFactor : 1);
    const hidden = hiddenBytes * (seller === METERED ? site.trafficFactor : 1);
    const shown = customer.isRestored ? 0 : bytes - hidden;
    const isHeld = isAsked && customer.isTouched;
    model.tabOf(seller).traffic.add(isHeld ? 0 : shown, bytes);
    if (isHeld) customer.heldBytes += shown;
    customer.isKnown = true;
  }
  customer.hasFallen = isAsked && (customer.hasFallen || customer.isTouched);
  // A term that started and was made unstarted again shows no sign of the days in between.
  if (customer.wasUnstarted && user?.firstUseMs) {
    const end = Math.min(reach.end, customer.covered.end + clock.now() - customer.checkedAt);
    customer.covered = further(customer.covered, { ...NOTHING, end });
  }
  // Halfway through a purchase of ours, one reset by anyone looks like the purchase's own.
  if (customer.hasFailedWrite && customer.configId !== undefined && user?.limitBytes) {
    customer.cover({ bytes: user.limitBytes + lateCut(user.limitBytes), ms: 0, isDaily: false });
  }
  customer.hasFailedWrite = false;
  if (customer.isRestored && !site.counts) customer.excuse();
  customer.covered = { ...customer.covered, bytes: customer.covered.bytes + hiddenBytes };
  if (customer.covered.isDaily || model.rowsOf(customer).some(({ after }) => after?.resetEvery)) {
    customer.coverSchedule();
  }
  if (seller?.kind === 'plan' && !customer.hasFallen) {
    checkPlainSale(world, customer);
    checkNothingMissed(world, customer);
  }
  const isOpen = customer.hasFallen || model.rowsOf(customer).length > 0;
  if (!isOpen) {
    const { covered, charges } = customer;
    // What it keeps from an unlimited or endless term is its own, and a sale leaves nothing older to come back to.
    const isSold = customer.isPlain && charges.length > 0 && customer.deeds.length === 1;
    customer.covered = {
      bytes: isSold || covered.bytes === Infinity ? reach.bytes : covered.bytes,
      end: isSold || covered.end === Infinity ? reach.end : covered.end,
      isDaily: covered.isDaily,
    };
    customer.closeAccount();
  }
  customer.isPlain =
    !isOpen && customer.orders === 0 && surplus(customer.covered, reach, clock.now()).length === 0;
  customer.peak = reach;
  customer.isTouched = customer.isRestored = false;
  customer.noteCounters();
}

const within = (what: string, value: number, least: number, most: number) =>
  ok(least <= value && value <= most, `${what} is ${value}, not from ${least} to ${most}`);

async function checkTabs(world: World): Promise<void> {
  const { app, model } = world;
  const wallets = await app.query('SELECT id, balance FROM resellers');
  for (const seller of SELLERS) {
    const tab = model.tabOf(seller);
    same(
      wallets.find(({ id }) => id === seller.id)?.balance,
      tab.balance,
      `The wallet of ${seller.name} is off`,
    );
    tab.fresh = 0;
    tab.onlyCounted = { traffic: 0, unseen: 0 };
    tab.lowest = tab.balance;
    tab.wasRecharged = false;
  }
  const { traffic, paidForTraffic } = model.tabOf(METERED);
  within('The metered bill', paidForTraffic, costOf(traffic.least), costOf(traffic.most));
  if (traffic.least === traffic.most && paidForTraffic > 0) world.note('exact metered bill');
  const quota = model.tabOf(TRAFFIC);
  const [least, most] = [costOf(quota.beyondQuota('least')), costOf(quota.beyondQuota('most'))];
  within('The bill beyond the quota', quota.paidForTraffic, least - quota.recharges, most + quota.recharges);
  for (const seller of PLAN_SELLERS) {
    const { unseen, unseenSettled } = model.tabOf(seller);
    const rows = model.rows.filter(({ kind, resellerId }) => kind === 'traffic' && resellerId === seller.id);
    const shown = rows.reduce((total, { bytes }) => total + bytes!, unseenSettled);
    within(`The unseen traffic of ${seller.name}`, shown, unseen.least, unseen.most);
  }
}

/** Syncs without faults until nothing is on its way, and then holds the books to all that the panels show. */
export async function syncInCalm(world: World): Promise<void> {
  const { app, model } = world;
  await world.withoutFaults(async () => {
    for (let round = 0; ; round++) {
      passTime(world, (round === 0 ? 1 : 30) * MINUTE);
      const writes = world.writes;
      await app.sync();
      const [waiting] = await app.query(`SELECT id FROM jobs WHERE state = 'waiting' LIMIT 1`);
      if (!waiting && world.writes === writes) break;
      ok(round < 8, 'The panels are still being changed');
    }
    await app.call('billing.run');
  });
  world.note('calm sync');
  await checkSafety(world);
  const asked = (await app.call('panels.falls')).items.map(({ id }) => id);
  for (const site of world.sites) site.isRestored &&= asked.includes(site.id);
  for (const customer of model.customers) checkCustomer(world, customer, asked.includes(customer.site.id));
  await checkTabs(world);
  for (const customer of model.customers) {
    const { user, reach, lifetime, name } = customer;
    if (user?.state !== 'off' || reach.bytes <= lifetime || reach.end <= world.clock.now()) continue;
    ok(customer.mayStayOff || mayBeOff(world, customer, 'balance'), `${name} stays off without a reason`);
  }
}
