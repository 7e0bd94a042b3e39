import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
// Without statistics SQLite plans by the schema alone, so small books show what large ones would do.
import { configMark } from '../../../contract/methods/configs.ts';
import type { TestApp } from '../../support/app.ts';
import { plansOf, stepsOf, type Step } from '../../support/query-plans.ts';
import { memoryShop } from '../../support/shop.ts';

const BIG =
  'configs|homes|config_usage|customers|entries|postings|holds|audit|invoices|requests|reseller_usage';
/** Partial indexes that hold only the rows that need attention. */
const SPARSE =
  /INDEX (homes_(differing|unreachable|cut|fallen)|configs_(unpaid|nearly_used|without_plan)|holds_open)\b/;
/** A lookup by one of these finds one owner's rows, which may be sorted. */
const NARROW = /\(.*\b(rowid|(?!panel|plan)\w+_id|username|kind=\? AND number)=\?/;

/** The names that a statement's plan can give to a big table. */
function bigNamesIn(text: string): string[] {
  const named = text.matchAll(new RegExp(`(?:FROM|JOIN|UPDATE) (${BIG})\\b(?: (?:AS )?([a-z]\\w*))?`, 'g'));
  return [...named].flatMap(([, table, alias]) => [table!, alias ?? table!]);
}

/** A walk that stops at a limit is fine, unless it looks for a value that an index should have found. */
function stopsEarly(text: string): boolean {
  let rest = text;
  for (let before = ''; before !== rest;) {
    before = rest;
    rest = rest.replace(/COALESCE\([^()]*, FALSE\)/g, '').replace(/(?<!COALESCE)\(([^()]*)\)/g, ' $1 ');
  }
  return /LIMIT/.test(rest) && !/([=<>]|LIKE|IN) +\?/.test(rest);
}

function faultsIn(text: string, steps: Step[]): string[] {
  const names = bigNamesIn(text);
  return steps.flatMap(({ parent, detail }) => {
    const [, verb, name = ''] = /^(SCAN|SEARCH) (\w+)/.exec(detail) ?? [];
    if (!names.includes(name) || SPARSE.test(detail)) return [];
    const isSorted = steps.some(
      (step) => step.parent === parent && /B-TREE FOR (ORDER|GROUP) BY/.test(step.detail),
    );
    if (detail.includes('AUTOMATIC')) return `indexes for one query: ${detail}`;
    if (isSorted && !detail.includes(' EXISTS ') && !NARROW.test(detail)) return `sorts: ${detail}`;
    return verb === 'SCAN' && !stopsEarly(text) ? `scans: ${detail}` : [];
  });
}

/** Runs `work`, and explains every statement that it sent. */
async function faultsOf(app: TestApp, work: () => Promise<unknown>): Promise<string[]> {
  const plans = await plansOf(app, work);
  expect(plans.size).toBeGreaterThan(2);
  return [...plans].flatMap(([text, steps]) =>
    faultsIn(text, steps).map((fault) => `${fault} in ${text.replace(/\s+/g, ' ')}`),
  );
}

async function busyShop() {
  const shop = await memoryShop({ plan: { price: 1000 } });
  const { app, resellerId, planId, panelId } = shop;
  const customer = await app.call('customers.create', { resellerId, name: 'Sample Customer' });
  await app.call('customers.create', { resellerId, name: 'Second Sample' });
  await app.call('configs.create', { resellerId, planId, panelId, customerId: customer.id });
  const { id: configId } = await shop.sell();
  for (const paidBy of ['on_account', 'on_account'] as const) {
    const { entryId } = await app.call('ledger.transfer', { resellerId, amount: 500, paidBy });
    await app.call('invoices.issue', { entryId, kind: 'invoice' });
  }
  return { ...shop, customerId: customer.id, configId };
}
type Shop = Awaited<ReturnType<typeof busyShop>>;

const sorts = (...keys: string[]) => keys.map((sort) => ({ sort }));

/** Pages of one row are dense even in small books, as a large list's first page is. */
async function firstPages({ app, resellerId, customerId, configId, planId, panelId }: Shop) {
  const today = new Date(app.clock.now()).toISOString().slice(0, 10);
  const dated = { from: today, to: today };
  const lists = {
    'configs.list': [
      ...sorts('username', 'status', 'usedBytes', 'expiresAt', 'createdAt'),
      { status: 'active' },
      { customerId },
      { planId },
      { panelId },
      { pending: true },
      { unreachable: true },
      ...configMark.options.map((mark) => ({ mark })),
    ],
    'ledger.list': [
      ...sorts('amount'),
      dated,
      { resellerId },
      { configId },
      { type: 'new' },
      { account: 'receivable' },
    ],
    'audit.list': [
      dated,
      { action: 'config_created' },
      { targetType: 'config' },
      { actor: 'operator' },
      { reason: 'manual' },
    ],
    'customers.list': sorts('name', 'createdAt', 'configCount'),
    'invoices.list': sorts('amount'),
    'differences.list': [],
  };
  for (const [method, inputs] of Object.entries(lists)) {
    for (const input of [{}, ...inputs]) {
      for (const caller of method === 'differences.list' ? [null] : [null, resellerId])
        await app.core.call({ resellerId: caller }, method, { ...input, limit: 1 });
    }
  }
  await app.call('configs.timeline', { id: configId });
  await app.call('audit.facets');
  await app.call('resellers.list');
  await app.call('jobs.list');
}

const busyWork: Record<string, (shop: Shop) => Promise<unknown>> = {
  'a transfer': ({ app, resellerId }) =>
    app.call('ledger.transfer', { resellerId, amount: 100, paidBy: 'cash', requestId: 'sample-1' } as never),
  'a sale and its delivery': async ({ app, order }) => {
    await order();
    await app.core.settle();
  },
  'a renewal and an order': async ({ app, configId, resellerId, planId, panelId }) => {
    await app.call('configs.renew', { id: configId });
    await app.call('orders.create', { resellerId, planId, panelId, quantity: 2 });
    await app.core.settle();
    await app.call('orders.list');
  },
  'a report of rows': async ({ app, resellerId }) => {
    for (const report of ['transactions', 'statement', 'audit', 'expiring'] as const)
      await app.call('reports.view', { report, from: '2026-03-01', to: '2026-03-31', resellerId });
  },
  'a sync pass': async ({ app, panel, configId }) => {
    panel.use((await app.config(configId)).username, GB);
    await app.sync();
  },
  'the due timer': async ({ app, configId }) => {
    app.clock.advance(31 * DAY);
    app.core.start();
    await expect.poll(async () => (await app.config(configId)).status, { timeout: 60_000 }).toBe('expired');
    app.core.scheduler.stop();
    await app.core.settle();
  },
  'the dashboard': async ({ app, resellerId }) => {
    await app.call('dashboard.get');
    await app.as(resellerId)('dashboard.get');
  },
  'the first page of a list': firstPages,
};

test.each(Object.entries(busyWork))('%s neither scans nor sorts a big table', async (_, work) => {
  const shop = await busyShop();
  expect(await faultsOf(shop.app, () => work(shop))).toEqual([]);
});

test.each([
  ['reseller', 'customers.list', {}, /COVERING INDEX customers_reseller/],
  [
    'reseller',
    'configs.list',
    { planId: 1, panelId: 1, expiresWithinDays: 7 },
    /COVERING INDEX configs_reseller/,
  ],
  ['reseller', 'invoices.list', { from: '2026-03-01' }, /invoices_by_reseller_and_time .*issued_at>/],
  ['operator', 'orders.list', { search: 'sample' }, /MULTI-INDEX OR/],
  ['operator', 'resellers.list', { sort: 'createdAt' }, /resellers_by_age/],
  ['operator', 'resellers.list', { sort: 'lastSignInAt' }, /resellers_by_sign_in/],
  ['operator', 'resellers.list', { deleted: true }, /resellers_deleted/],
  ['operator', 'groups.list', {}, /resellers_with_groups/],
] as const)("the %s's %s %j is read from its index", async (who, method, input, index) => {
  const { app, resellerId } = await memoryShop();
  const call = who === 'operator' ? app.call : app.as(resellerId);
  expect((await stepsOf(app, () => call(method, input))).join('\n')).toMatch(index);
});

test.each([
  ['postings_movements', 'the first page of a list', /^sorts/],
  ['configs_by_username', 'the first page of a list', /^sorts/],
  ['customers_by_configs', 'the first page of a list', /^sorts/],
  ['audit_by_actor', 'the first page of a list', /^scans: SCAN audit/],
  ['configs_expiry', 'the due timer', /configs/],
])('without the index %s, the check fails on %s', async (index, name, fault) => {
  const shop = await busyShop();
  await shop.app.query(`DROP INDEX ${index}`);
  expect(await faultsOf(shop.app, () => busyWork[name]!(shop))).toContainEqual(expect.stringMatching(fault));
});

test.each([
  ['audit.list', { from: '2026-03-01', action: 'config_created' }],
  ['ledger.list', { type: 'new' }],
  ['ledger.list', { sort: 'amount' }],
  ['configs.list', { sort: 'username', status: 'active' }],
  ['customers.list', { sort: 'name' }],
  ['invoices.list', { sort: 'amount' }],
] as const)('a search of %s %j reads one slice of ids at a time', async (method, input) => {
  const { app, resellerId } = await busyShop();
  for (const call of [app.call, app.as(resellerId)]) {
    const plans = await plansOf(app, () => call(method, { ...input, search: 'sample 2' }));
    const searches = [...plans].filter(([text]) => text.includes(' LIKE '));
    expect(searches).toHaveLength(1);
    expect(searches[0]![1][0]!.detail).toMatch(
      /^SEARCH \w+ USING INTEGER PRIMARY KEY \(rowid>\? AND rowid<\?\)/,
    );
  }
});
