import { GB } from '../../../contract/bytes.ts';
import { DAY, iso } from '../../../contract/dates.ts';
import type { Clock } from '../../platform/clock.ts';
import type { Business, Call } from './business.ts';

interface Stage extends Business {
  call: Call;
  clock: Clock;
  settle: () => Promise<void>;
}

async function shopNamed({ call }: Pick<Stage, 'call'>, search: string): Promise<number> {
  const [shop] = (await call('resellers.list', { search, limit: 1 })).items;
  if (!shop) throw new Error(`The sample books have no reseller ${search}.`);
  return shop.id;
}

/** A shop with enough credit for whatever the event buys. */
async function fundedShop(stage: Stage, search: string, amount: number): Promise<number> {
  const resellerId = await shopNamed(stage, search);
  await stage.call('ledger.transfer', { resellerId, amount, paidBy: 'bank', note: 'Top-up' });
  return resellerId;
}

async function payMostOfTheDebt(stage: Stage): Promise<void> {
  const { id: resellerId, owed } = await stage.call('resellers.get', {
    id: await shopNamed(stage, 'summit'),
  });
  const amount = Math.floor((owed * 0.6) / 1000) * 1000;
  if (amount > 0)
    await stage.call('ledger.payment', { resellerId, amount, paidBy: 'bank', note: 'Part payment' });
}

async function openTrafficReseller({ call, clock, panelIds }: Stage): Promise<void> {
  const funding = { amount: 15_000 };
  const { id } = await call('resellers.create', {
    username: 'delta',
    name: 'Delta Data',
    kind: 'traffic',
    funding,
  });
  const expiresAt = iso(clock.now() + 45 * DAY);
  await call('resellers.setQuota', { id, quotaBytes: 400 * GB, windowEndsAt: expiresAt, price: 9000 });
  for (const panelId of panelIds) {
    await call('panels.assign', { panelId, resellerId: id });
    for (const gigabytes of [60, 100, 100, 150]) {
      await call('configs.create', { panelId, trafficBytes: gigabytes * GB, expiresAt }, id);
    }
  }
}

async function orderForAnOffice(stage: Stage): Promise<void> {
  const {
    call,
    planIds: [planId = 0],
    panelIds: [panelId],
  } = stage;
  const shop = await fundedShop(stage, 'meadow', 5000);
  await call('orders.create', { planId, panelId, quantity: 10, comment: 'Office of ten' }, shop);
}

async function printCards(stage: Stage): Promise<void> {
  const {
    call,
    planIds: [planId = 0],
    panelIds: [panelId],
  } = stage;
  const shop = await fundedShop(stage, 'corner', 10_000);
  const batch = await call('cards.issue', { planId, quantity: 12, note: 'For the counter' }, shop);
  const { id: configId } = await call('configs.create', { planId, panelId }, shop);
  await stage.settle();
  for (const { code } of (await call('cards.codes', { batchId: batch.id }, shop)).cards.slice(0, 2)) {
    await call('cards.redeem', { configId, code }, shop);
  }
}

async function serveCustomers(stage: Stage): Promise<void> {
  const {
    call,
    planIds,
    panelIds: [panelId],
  } = stage;
  const shop = await fundedShop(stage, 'harbor', 15_000);
  const trial = { name: 'One-day trial', price: 0, hours: 24, trafficBytes: GB, trial: true };
  const { id: planId } = await call('plans.create', { ...trial, resellerVisible: true, resellerPrice: 0 });
  const { id: addonId } = await call('addons.create', {
    name: 'Router set-up',
    price: 1500,
    resellerPrice: 1000,
  });
  await call('settings.set', { key: 'config.price_per_extra_gb', value: 20 });
  for (const [index, name] of ['Sample Bakery', 'Sample Dental Clinic', 'Sample Hostel'].entries()) {
    const { id: customerId } = await call('customers.create', { name, phone: `+1 555 010${index}` }, shop);
    const { id } = await call('configs.create', { planId, panelId, customerId }, shop);
    await stage.settle();
    if (index === 2) continue;
    await call('configs.changePlan', { id, planId: planIds[index * 3] ?? 0 }, shop);
    await stage.settle();
    if (index === 0) await call('configs.addTraffic', { id, gigabytes: 10 }, shop);
    else await call('configs.sellAddon', { id, addonId }, shop);
  }
}

async function sellNewKindsOfPlan(stage: Stage): Promise<void> {
  const {
    call,
    panelIds: [panelId],
  } = stage;
  const shop = await fundedShop(stage, 'harbor', 5000);
  const terms = { days: 90, resellerVisible: true, resellerDiscountPercent: 25 };
  for (const plan of [
    { name: 'Steady 20 GB', price: 1600, trafficBytes: 20 * GB, resetEvery: 'month' },
    { name: 'Traveller 50 GB', price: 1400, trafficBytes: 50 * GB, startsOnFirstUse: true },
  ] as const) {
    const { id: planId } = await call('plans.create', { ...terms, ...plan });
    await call('orders.create', { planId, panelId, quantity: 2 }, shop);
  }
}

async function refundAnOutage({ call }: Stage): Promise<void> {
  for (const { entryId } of (await call('ledger.list', { type: 'renewal', limit: 2 })).items) {
    await call('ledger.refund', { entryId, amount: 200, note: 'Two days of outage' });
  }
}

async function mendATypo(stage: Stage): Promise<void> {
  const resellerId = await shopNamed(stage, 'meadow');
  const { entryId } = await stage.call('ledger.transfer', { resellerId, amount: 100_000, note: 'Top-up' });
  await stage.call('ledger.reverse', { entryId, note: 'One zero too many' });
  await stage.call('ledger.transfer', { resellerId, amount: 10_000, note: 'Top-up' });
}

async function agreeOnPrices(stage: Stage): Promise<void> {
  const { call, planIds } = stage;
  const planId = planIds[3] ?? 0;
  await call('plans.setOverride', { planId, resellerId: await shopNamed(stage, 'harbor'), percent: 30 });
  await call('plans.setOverride', { planId, resellerId: await shopNamed(stage, 'meadow'), price: 850 });
}

async function blockTwoConfigs({ call }: Stage): Promise<void> {
  for (const { id } of (await call('configs.list', { status: 'active', offset: 4, limit: 2 })).items) {
    await call('configs.disable', { id });
  }
}

async function invoiceTopUps({ call }: Stage): Promise<void> {
  const { items } = await call('ledger.list', { type: 'transfer', limit: 12 });
  for (const { entryId, paidBy } of items) if (paidBy === 'bank') await call('invoices.issue', { entryId });
}

async function askForHelp(stage: Stage): Promise<void> {
  const question = { subject: 'Slow in the evening', body: 'Two customers find Helsinki slow after nine.' };
  await stage.call('tickets.create', question, await shopNamed(stage, 'meadow'));
  const request = { amount: 15_000, note: 'Sample bank reference 004217' };
  await stage.call('topUps.request', request, await shopNamed(stage, 'corner'));
}

/** It has no limit and no end, so it fits no plan. */
export async function takeOverTheFounder(stage: Pick<Stage, 'call'>): Promise<void> {
  const resellerId = await shopNamed(stage, 'harbor');
  for (const { id, panelId } of (await stage.call('unknownUsers.list', { search: 'founder' })).items) {
    await stage.call('unknownUsers.adopt', { panelId, rules: [{ ids: [id], resellerId }] });
  }
}

/** What happens besides the daily trade, by the number of days before today. */
export const events = new Map<number, (stage: Stage) => Promise<void>>([
  ...[300, 240, 180, 120, 65].map((daysAgo) => [daysAgo, payMostOfTheDebt] as const),
  [200, agreeOnPrices],
  [75, mendATypo],
  [40, refundAnOutage],
  [27, openTrafficReseller],
  [18, serveCustomers],
  [12, orderForAnOffice],
  [6, printCards],
  [4, invoiceTopUps],
  [3, sellNewKindsOfPlan],
  [2, blockTwoConfigs],
  [1, askForHelp],
]);
