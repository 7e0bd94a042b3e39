// Two years of sample trade. It goes through the ledger's own use cases, thousands to a transaction,
// and writes each config as its panel would have confirmed it, because a million calls would take an hour.
import { GB, MB } from '../../contract/bytes.ts';
import { DAY, iso, wholeSecond } from '../../contract/dates.ts';
import { phrase } from '../../contract/phrases/phrase.ts';
import type { Core } from '../../main/app/core.ts';
import { Dice } from '../../main/app/demo/dice.ts';
import { operatorCaller } from '../../main/kernel/access/authorize.ts';
import { OPERATOR, SYSTEM } from '../../main/kernel/access/caller.ts';
import { audit } from '../../main/kernel/audit/audit.ts';
import { transactorFor } from '../../main/kernel/transactor.ts';
import { customers } from '../../main/kernel/tree/customer.ts';
import { resellers } from '../../main/kernel/tree/reseller.ts';
import type { Tx } from '../../main/kernel/tx.ts';
import { charge, holds } from '../../main/money/ledger/sales.ts';
import { transfer } from '../../main/money/ledger/transfers.ts';
import { issueInvoice } from '../../main/office/invoices/issue.ts';
import { sql } from '../../main/platform/store/sql.ts';
import { priced } from '../../main/service/configs/change.ts';
import { configs, configTarget, ownTerms, type Config } from '../../main/service/configs/config.ts';
import { insertConfig } from '../../main/service/configs/create.ts';
import { insertHome } from '../../main/service/homes/home.ts';
import { bookUsage } from '../../main/service/sync/usage.ts';
import { orders } from '../../main/trade/orders/order.ts';

const TRADE_DAYS = 730;
const USAGE_DAYS = 10;
const PER_TRANSACTION = 5000;
const TOP_UP = 10_000;
const PANEL_ID = 1;
const PLANS = [20, 40, 60, 100].map((gigabytes, index) => ({
  id: index + 1,
  name: `Monthly ${gigabytes} GB`,
  price: 600 + 300 * index,
  trafficBytes: gigabytes * GB,
}));
const WORDS = ['Harbor', 'Summit', 'Meadow', 'Corner', 'Lighthouse', 'River', 'Market', 'Garden', 'Station'];
const COMMENTS = ['', '', 'Home router', 'Office laptop', 'Student', 'Pays on the first'];

interface Counts {
  resellers: number;
  configs: number;
  entries: number;
}
type Sold = Pick<Config, 'id' | 'resellerId' | 'username' | 'planId' | 'freeForm'>;

const dailyBytes = (configId: number) => (50 + (configId % 900)) * MB;

/** A tenth are at the top, and the first of those has by far the most below it. */
async function openShops(core: Core, dice: Dice, count: number) {
  const login = { url: 'http://127.0.0.1:9', username: 'admin', password: 'sample' };
  await core.call(OPERATOR, 'panels.add', { kind: 'marzban', name: 'Sample panel', ...login });
  for (const { name, price, trafficBytes } of PLANS) {
    const plan = { name, price, trafficBytes, days: 30, resellerVisible: true, resellerPrice: price };
    await core.call(OPERATOR, 'plans.create', plan);
  }
  const tops = count / 10;
  for (let id = 1; id <= count; id++) {
    const parentId = id > tops ? 1 + Math.floor(dice.fraction() ** 3 * tops) : undefined;
    const name = `${dice.pick(WORDS)} Sample ${id}`;
    await core.call(OPERATOR, 'resellers.create', { username: `reseller_${id}`, name, parentId });
    await core.call(OPERATOR, 'panels.assign', { panelId: PANEL_ID, resellerId: id });
  }
}

/** A third have a customer, a fiftieth came in an order, and a tenth have expired by `end`. */
async function addConfig(tx: Tx, dice: Dice, resellerId: number, number: number, end: number): Promise<Sold> {
  const { id: planId, price: paid, trafficBytes } = dice.pick(PLANS);
  const createdAt = tx.now;
  const contact = { name: `${dice.pick(WORDS)} Customer ${number}`, email: '', phone: '', note: '' };
  const customer =
    number % 3 === 0 &&
    (await tx.db.insert(customers, { ...contact, resellerId, createdAt, deletedAt: null }));
  const bought = { resellerId, planId, panelId: PANEL_ID, quantity: 1, unitPrice: paid, createdAt };
  const order = number % 50 === 0 ? { id: (await tx.db.insert(orders, bought)).id, index: 1 } : undefined;

  const enabled = number % 10 !== 0;
  const expiresAt = wholeSecond(end + (enabled ? 2 + 28 * dice.fraction() : -1 - 60 * dice.fraction()) * DAY);
  const limits = { limitBytes: trafficBytes, expiresAt, firstUseMs: null, resetEvery: null };
  const owner = await tx.db.get(resellers, resellerId);
  const customerId = customer ? customer.id : null;
  const placement = { owner, place: null, order, customerId, comment: dice.pick(COMMENTS) };
  const config = await insertConfig(tx, placement, { ...ownTerms(expiresAt - 30 * DAY, limits), planId });
  const used = USAGE_DAYS * dailyBytes(config.id);
  await tx.db.update(configs, config, {
    panelId: PANEL_ID,
    status: enabled ? 'active' : 'expired',
    reasons: enabled ? [] : ['time_expired'],
    usedBytes: used,
    lifetimeBytes: used,
  });
  await insertHome(tx.db, config, PANEL_ID, {
    present: true,
    identity: iso(createdAt).slice(0, -1),
    confirmed: { enabled, ...limits },
    subscriptionUrl: `https://panel.example/sub/${config.uid.repeat(4)}`,
    counter: used,
  });
  return { id: config.id, resellerId, username: config.username, planId, freeForm: false };
}

async function sell(tx: Tx, config: Sold, type: 'new' | 'renewal'): Promise<number> {
  const { id: planId, name, price } = PLANS[config.planId! - 1]!;
  const { id: configId, resellerId, username } = config;
  const sale = { type, resellerId, price, note: `${name} · ${username}`, configId, planId };
  const { id: entryId } = await charge(tx, sale);
  await tx.db.insert(holds, { ...sale, state: 'posted', entryId, createdAt: tx.now });
  await audit(tx, {
    action: type === 'new' ? 'config_created' : 'config_renewed',
    target: configTarget(config),
    sentence: priced(
      tx,
      phrase(type === 'new' ? 'configs.sold' : 'configs.renewed', { username, plan: name }),
      price,
    ),
    meta: { price, planId, entryId, remote_success: true, attempts: 1, panel_id: PANEL_ID },
  });
  return price;
}

export async function fillBooks(core: Core, counts: Counts): Promise<void> {
  const dice = new Dice('bench');
  const end = Date.now();
  const books = transactorFor(core, async () => operatorCaller(SYSTEM));
  await books.read(({ db }) => db.all(sql`PRAGMA cache_size = -500000`));
  await openShops(core, dice, counts.resellers);

  const sold: Sold[] = [];
  const balances = new Map<number, number>();
  async function addEntry(tx: Tx, number: number) {
    const isNew =
      sold.length < (number * counts.configs) / (counts.entries - 100) && sold.length < counts.configs;
    const old = isNew ? null : dice.pick(sold);
    const resellerId = old?.resellerId ?? 1 + Math.floor(dice.fraction() ** 2 * counts.resellers);
    const balance = balances.get(resellerId) ?? 0;
    if (balance < PLANS.at(-1)!.price) {
      const paidBy = dice.pick(['cash', 'bank', 'bank', 'on_account'] as const);
      const { entryId } = await transfer(tx, { resellerId, amount: TOP_UP, paidBy, note: 'Top-up' });
      if (paidBy === 'on_account') await issueInvoice(tx, { entryId, kind: 'invoice' });
      balances.set(resellerId, balance + TOP_UP);
      return;
    }
    const config = old ?? (await addConfig(tx, dice, resellerId, sold.length + 1, end));
    if (!old) sold.push(config);
    balances.set(resellerId, balance - (await sell(tx, config, old ? 'renewal' : 'new')));
  }

  for (let first = 1; first <= counts.entries; first += PER_TRANSACTION) {
    await books.write(async (tx) => {
      for (let number = first; number < first + PER_TRANSACTION; number++) {
        await addEntry(
          { ...tx, now: Math.floor(end - (1 - number / counts.entries) * TRADE_DAYS * DAY) },
          number,
        );
      }
    });
  }
  for (let daysAgo = USAGE_DAYS; daysAgo > 0; daysAgo--) {
    await books.write(async (tx) => {
      for (let first = 0; first < sold.length; first += PER_TRANSACTION) {
        const usages = sold
          .slice(first, first + PER_TRANSACTION)
          .map((config) => ({ config, bytes: dailyBytes(config.id) }));
        await bookUsage({ ...tx, now: end - daysAgo * DAY }, usages);
      }
    });
  }
}
