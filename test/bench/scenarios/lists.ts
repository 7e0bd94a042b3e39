// The first page of every list in the contract, at the usual and the large size. Names choose methods.
import { z } from 'zod';
import { DAY, dayOf } from '../../../contract/dates.ts';
import { coreMethods, type CoreMethodName } from '../../../contract/methods.ts';
import { copyBooks, openBooks } from '../books.ts';
import { reportCallsDuring } from '../calls-during.ts';
import { median, report, timed } from '../measure.ts';

const ROUNDS = 5;
const PAGE = 50;
const MOST_MS = 50;
const MOST_RATIO = 2;
/** A search may read its whole table, so it has targets of its own. */
const MOST_SEARCH_MS = { usual: 100, large: 1000 };
/** It has the largest subtree. */
const BIG_RESELLER = 1;
/** As a search box is typed into: a common character, a missing one, a rare pair, and a missing pair of common ones. */
const SHORT_SEARCHES = ['e', 'q', '77', 'nr'];

type Case = Record<string, unknown>;
type Books = Awaited<ReturnType<typeof openBooks>>;

const daysAgo = (days: number) => dayOf(Date.now() - days * DAY, 'UTC');
const months = [
  { from: daysAgo(30), to: daysAgo(0) },
  { from: daysAgo(430), to: daysAgo(400) },
];
const each = (field: string, ...values: unknown[]) => values.map((value) => ({ [field]: value }));
const ofReseller = each('resellerId', BIG_RESELLER);
const inPalette = (common: string) => [common, '1234', 'qzxv'].map((search) => ({ search, limit: 5 }));

interface Screen {
  /** What the method cannot do without. */
  always?: Case;
  filters?: Case[];
  /** A common word and a rare one. */
  words?: string[];
}

const screens: Partial<Record<CoreMethodName, Screen>> = {
  'audit.list': {
    words: ['renewed', 'reseller_123'],
    filters: [
      ...each('action', 'config_renewed', 'reseller_created'),
      ...each('targetType', 'config', 'plan'),
      ...each('actor', 'system', 'operator'),
      ...each('reason', 'time_expired'),
      // In Persian: a common word, a name that no row has, and a word of ours that no row has.
      ...['تمدید', 'ژاله', 'وب‌هوک'].map((search) => ({ search, language: 'fa' })),
      ...months,
      ...ofReseller,
    ],
  },
  'ledger.list': {
    words: ['monthly', 'reseller_123'],
    filters: [
      ...each('type', 'renewal', 'transfer', 'refund'),
      { account: 'receivable' },
      { configId: 500 },
      ...months,
      ...ofReseller,
    ],
  },
  'configs.list': {
    words: ['router', '1234'],
    filters: [
      ...each('status', 'active', 'expired', 'disabled', 'deleted'),
      { status: 'active', sort: 'usedBytes', descending: true },
      { expiresWithinDays: 7 },
      { planId: 1 },
      { panelId: 1 },
      { pending: true },
      { unreachable: true },
      { mark: 'different' },
      { mark: 'no_plan' },
      { customerId: 100 },
      ...ofReseller,
      ...inPalette('router'),
    ],
  },
  'customers.list': {
    words: ['harbor', '1234'],
    filters: [...ofReseller, { resellerId: BIG_RESELLER, ownOnly: true, limit: 30 }, ...inPalette('harbor')],
  },
  'resellers.list': {
    words: ['harbor', 'reseller_123'],
    filters: [
      { limit: 1000 },
      { deleted: true, limit: 1 },
      { sort: 'name', limit: 30 },
      ...inPalette('harbor'),
    ],
  },
  'invoices.list': { words: ['top-up', 'INV-000123'], filters: [{ kind: 'invoice' }, ...months] },
  'orders.list': { words: ['monthly', '123'], filters: ofReseller },
  'tickets.list': { filters: each('status', 'open') },
  'topUps.list': { filters: each('status', 'waiting') },
  'configs.timeline': { always: { id: 'config' } },
  'configs.quoteAddons': { always: { id: 'config' } },
  'customers.sales': { always: { id: 'customer' } },
  'cards.list': { always: { batchId: 'batch' } },
  'jobs.outcomes': { always: { ids: [1] } },
  'plans.grid': { always: { planIds: [1, 2, 3, 4] } },
  'plans.prices': { always: { resellerId: BIG_RESELLER } },
};

function casesOf(method: CoreMethodName): Case[] {
  const fields =
    z.toJSONSchema(coreMethods[method].input, { io: 'input', unrepresentable: 'any' }).properties ?? {};
  const { always, filters = [], words = ['harbor', 'reseller_123'] } = screens[method] ?? {};
  const sorts = (typeof fields.sort === 'object' && fields.sort.enum) || [];
  return [
    {},
    ...sorts.flatMap((sort) => [true, false].map((descending) => ({ sort, descending }))),
    ...filters,
    ...(fields.search ? each('search', ...words, 'qzxv', `${words[0]} qzxv`, '#412', ...SHORT_SEARCHES) : []),
  ].map((input) => ({ ...(fields.limit && { limit: PAGE }), ...always, ...input }));
}

/** Opens books, with rows of the big reseller for the lists that belong to one row. */
async function open(size: 'usual' | 'large') {
  const books = await openBooks(await copyBooks(size));
  const resellerId = BIG_RESELLER;
  await books.call('ledger.transfer', { resellerId, amount: 1_000_000, paidBy: 'cash' });
  const ids: Case = {
    batch: (await books.call('cards.issue', { resellerId, planId: 1, quantity: 100 })).id,
    config: (await books.call('configs.list', { resellerId, status: 'active', descending: false })).items[0]
      ?.id,
    customer: (await books.call('customers.list', { resellerId })).items[0]?.id,
  };
  const list = (as: Parameters<Books['as']>[0], method: CoreMethodName, input: Case) => {
    const named = ['id', 'batchId'].filter((field) => field in input);
    const filled = {
      ...input,
      ...Object.fromEntries(named.map((field) => [field, ids[String(input[field])]])),
    };
    return () => books.as(as)(method, filled);
  };
  return { list, call: books.call, close: books.close };
}

const chosen = process.argv.slice(2);
const lists = (Object.keys(coreMethods) as CoreMethodName[]).filter((method) => {
  const { kind, output } = coreMethods[method];
  const isList = kind === 'query' && output instanceof z.ZodObject && 'items' in output.shape;
  return (isList || method === 'audit.facets') && (chosen.length === 0 || chosen.includes(method));
});

const usual = await open('usual');
const large = await open('large');
const ms = (time: number) => `${time.toFixed(1)} ms`;
const tally = { cases: 0, slow: 0, growing: 0, searches: 0, slowSearches: 0 };

async function timeCases(method: CoreMethodName) {
  const callers = coreMethods[method].access === 'operator' ? [null] : [null, BIG_RESELLER];
  const results = [];
  for (const as of callers) {
    for (const input of casesOf(method)) {
      const sides = [usual, large].map((books) => ({
        run: books.list(as, method, input),
        times: [] as number[],
      }));
      for (let round = 0; round <= ROUNDS; round++)
        for (const side of sides) side.times.push(await timed(side.run));
      const [small = NaN, big = NaN] = sides.map(({ times }) => median(times.slice(1)));
      const name = `${as ? 'reseller' : 'operator'} ${JSON.stringify(input)}`;
      results.push({
        name,
        isSearch: 'search' in input,
        small,
        big,
        ratio: big / small,
        first: sides[1]!.times[0]!,
      });
    }
  }
  return results;
}
type Results = Awaited<ReturnType<typeof timeCases>>;

function reportSlowest(work: string, results: Results, target: string, misses: Results) {
  const [first] = results;
  if (!first) return;
  const worst = results.reduce((a, b) => (b.big > a.big ? b : a));
  const unfiltered = first.isSearch ? '' : `unfiltered ${ms(first.big)} beside ${ms(first.small)}; `;
  report({
    work: `${work}, slowest of ${results.length} cases`,
    measured: ms(worst.big),
    beside: `${ms(worst.small)} at the usual size`,
    result: `${unfiltered}slowest first call ${ms(Math.max(...results.map((result) => result.first)))}`,
    target,
    met: misses.length === 0,
  });
  for (const { name, small, big, ratio } of misses)
    console.log(`    ${name}: ${ms(big)} beside ${ms(small)}, ${ratio.toFixed(1)}x`);
}

for (const method of lists) {
  const results = await timeCases(method);
  const pages = results.filter(({ isSearch }) => !isSearch);
  const misses = pages.filter(({ big, ratio }) => big >= MOST_MS || ratio > MOST_RATIO);
  reportSlowest(method, pages, `within ${MOST_RATIO}x, and under ${MOST_MS} ms`, misses);
  tally.cases += pages.length;
  tally.slow += pages.filter(({ big }) => big >= MOST_MS).length;
  tally.growing += pages.filter(({ ratio }) => ratio > MOST_RATIO).length;

  const searches = results.filter(({ isSearch }) => isSearch);
  const slow = searches.filter(
    ({ small, big }) => small >= MOST_SEARCH_MS.usual || big >= MOST_SEARCH_MS.large,
  );
  const target = `under ${MOST_SEARCH_MS.large} ms, and ${MOST_SEARCH_MS.usual} ms at the usual size`;
  reportSlowest(`${method} searched`, searches, target, slow);
  tally.searches += searches.length;
  tally.slowSearches += slow.length;
}
report({
  work: `All ${tally.cases} cases without a search`,
  measured: `${tally.cases - tally.slow} under ${MOST_MS} ms, ${tally.cases - tally.growing} within ${MOST_RATIO}x`,
});
report({
  work: `All ${tally.searches} searches`,
  measured: `${tally.searches - tally.slowSearches} on target`,
});

/** Each search finds nothing, and so reads its whole table. */
async function searchEverything() {
  for (const method of [
    'audit.list',
    'ledger.list',
    'configs.list',
    'customers.list',
    'invoices.list',
  ] as const) {
    for (const as of [null, BIG_RESELLER]) await large.list(as, method, { search: 'e qzxv' })();
  }
  return 'searches of the large books';
}
await reportCallsDuring(searchEverything, large.call);
await usual.close();
await large.close();
