// Each stored total is compared in a read that first takes in the entries posted since the read before.
import { createHash } from 'node:crypto';
import { dayOf } from '../../../contract/dates.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { slices } from '../../../contract/slices.ts';
import { ChainWalk, type Examined, type Read, describeMismatch } from '../../kernel/book/chain-walk.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import { pathWithin } from '../../kernel/tree/tree.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { entries, entryContent, postingsOf, type Account, type Entry, type Leg } from './entry.ts';
import { dailyIncome, NOBODY, type Subject, incomeIn, type Income } from './income-totals.ts';

type WalletTotals = Pick<Reseller, 'balance' | 'owed' | 'spent'>;

const FIGURES = ['sales', 'refunds', 'bonuses', 'postings'] as const;

function within<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

/** What the running totals should be, added up from the entries. Its size does not grow with their number. */
class Tally {
  readonly accountDays = new Map<Account, Map<string, number>>();
  /** The checksum of each subject's own income. A total for each of its days would take too much memory. */
  readonly income: Record<Subject, Map<number, bigint>> = { reseller: new Map(), plan: new Map() };
  readonly #wallets = new Map<number, WalletTotals>();
  readonly #weights = new Map<string, Buffer>();

  walletOf(resellerId: number): WalletTotals {
    return within(this.#wallets, resellerId, () => ({ balance: 0, owed: 0, spent: 0 }));
  }

  /** Weighs each figure by a 64-bit hash of its day. Checksums add up as the figures do. */
  checksumOf(day: string, income: Income): bigint {
    const weights = within(this.#weights, day, () => createHash('sha256').update(day).digest());
    return FIGURES.reduce(
      (sum, figure, index) =>
        income[figure] === 0 ? sum : sum + weights.readBigUInt64LE(8 * index) * BigInt(income[figure]),
      0n,
    );
  }

  add(entry: Entry, legs: Leg[], day: string): void {
    for (const { account, resellerId, amount } of legs) {
      const days = within(this.accountDays, account, () => new Map<string, number>());
      days.set(day, (days.get(day) ?? 0) + amount);
      if (resellerId === null) continue;
      if (account === 'wallet') this.walletOf(resellerId).balance -= amount;
      else this.walletOf(resellerId).owed += amount;
    }
    const income = incomeIn(legs);
    if (income.postings === 0) return;
    if (entry.resellerId !== null) this.walletOf(entry.resellerId).spent += income.sales + income.refunds;
    const checksum = this.checksumOf(day, income);
    for (const [sums, id] of [
      [this.income.reseller, entry.resellerId ?? NOBODY],
      [this.income.plan, entry.planId ?? NOBODY],
    ] as const) {
      sums.set(id, (sums.get(id) ?? 0n) + checksum);
    }
  }
}

const WALLETS_PER_READ = 500;
/** Each has a row for every day of trade. */
const SUBJECTS_PER_READ = 4;

const walletTotals = [
  ['balance', phrase('ledger.balanceOfReseller')],
  ['owed', phrase('ledger.debtOfReseller')],
  ['spent', phrase('ledger.spendingOfReseller')],
] as const;

function walkEntries(read: Read, tally: Tally): ChainWalk {
  return new ChainWalk(read, phrase('ledger.entry'), 'lastEntry', async ({ db, book }, after, limit) => {
    const batch = await db.select(entries, sql`id > ${after} ORDER BY id LIMIT ${limit}`);
    if (batch.length === 0) return [];
    const postings = await postingsOf(db, batch);
    return batch.map((entry) => {
      const legs = postings.get(entry.id) ?? [];
      tally.add(entry, legs, dayOf(entry.at, book.zone));
      const fault =
        legs.reduce((sum, { amount }) => sum + amount, 0) === 0 ? undefined : phrase('ledger.doesNotBalance');
      return { id: entry.id, hash: entry.hash, content: entryContent(entry, legs), fault };
    });
  });
}

async function checkStrayPostings({ db }: Examined, lastId: number) {
  const [stray] = await db.all<{ id: number }>(
    sql`SELECT id FROM postings WHERE entry_id < 1 UNION ALL SELECT id FROM postings WHERE entry_id > ${lastId} LIMIT 1`,
  );
  return stray && phrase('ledger.strayPosting', { id: stray.id });
}

async function checkAccount({ db }: Examined, tally: Tally, account: Account) {
  const differences = new Map(tally.accountDays.get(account));
  for (const { day, amount } of await db.all<{ day: string; amount: number }>(
    sql`SELECT day, amount FROM account_days WHERE account = ${account}`,
  )) {
    differences.set(day, (differences.get(day) ?? 0) - amount);
  }
  const wrong = [...differences].find(([, difference]) => difference !== 0);
  return wrong && phrase('ledger.wrongDayTotal', { account, day: wrong[0] });
}

async function checkWallets({ db }: Examined, tally: Tally, ids: number[]) {
  const wallets = await db.all<Pick<Reseller, 'id' | 'username'> & WalletTotals>(
    sql`SELECT id, username, balance, owed, spent FROM resellers WHERE id IN ${ids} ORDER BY id`,
  );
  for (const wallet of wallets) {
    for (const [field, what] of walletTotals) {
      const [stored, recomputed] = [wallet[field], tally.walletOf(wallet.id)[field]];
      if (stored !== recomputed) return describeMismatch(what, { ...wallet, stored, recomputed });
    }
  }
  return undefined;
}

async function idsOf({ db }: Examined, query: Sql): Promise<number[]> {
  return (await db.all<{ id: number }>(query)).map(({ id }) => id);
}

async function checkIncome(tx: Examined, tally: Tally, subject: Subject, ids: number[]) {
  for (const id of ids) {
    const subtree = sql`SELECT below.id FROM resellers top JOIN resellers below
      ON ${pathWithin(sql`below.path`, sql`top.path`)} WHERE top.id = ${id}`;
    const covered = subject === 'reseller' && id !== NOBODY ? await idsOf(tx, subtree) : [id];
    let difference = covered.reduce((sum, each) => sum + (tally.income[subject].get(each) ?? 0n), 0n);
    for (const income of await dailyIncome(tx.db, subject, id))
      difference -= tally.checksumOf(income.day, income);
    if (difference === 0n) continue;
    return id === NOBODY
      ? phrase('ledger.wrongIncomeWithout', { subject })
      : phrase('ledger.wrongIncomeOf', { subject, id });
  }
  return undefined;
}

/** Walks the entries' chain, and names the first wrong total of each kind. */
export async function checkLedger(read: Read) {
  const tally = new Tally();
  const walk = walkEntries(read, tally);
  const { stray, accounts, resellerIds, planIds } = await walk.atEnd(async (tx) => ({
    stray: await checkStrayPostings(tx, walk.end.id),
    accounts: await tx.db.all<{ account: Account }>(sql`SELECT DISTINCT account FROM account_days`),
    resellerIds: await idsOf(tx, sql`SELECT id FROM resellers ORDER BY id`),
    planIds: await idsOf(tx, sql`SELECT id FROM plans ORDER BY id`),
  }));

  async function firstProblem<Part>(
    parts: Iterable<Part>,
    check: (tx: Examined, part: Part) => Promise<Phrase | undefined>,
  ) {
    for (const part of parts) {
      const problem = await walk.atEnd((tx) => check(tx, part));
      if (problem) return problem;
    }
    return undefined;
  }
  const incomeProblem = (subject: Subject, ids: number[]) =>
    firstProblem(slices([NOBODY, ...ids], SUBJECTS_PER_READ), (tx, some) =>
      checkIncome(tx, tally, subject, some),
    );

  const wrongTotals = [
    stray,
    await firstProblem(slices(resellerIds, WALLETS_PER_READ), (tx, ids) => checkWallets(tx, tally, ids)),
  ];
  // A changed entry puts its days out too, and saying so would add nothing.
  if (walk.problem === undefined) {
    const used = new Set([...tally.accountDays.keys(), ...accounts.map(({ account }) => account)]);
    wrongTotals.push(
      await firstProblem(used, (tx, account) => checkAccount(tx, tally, account)),
      await incomeProblem('reseller', resellerIds),
      await incomeProblem('plan', planIds),
    );
  }
  return { walk, wrongTotals };
}
