import { dayOf } from '../../../contract/dates.ts';
import { plainAmount, type Unit } from '../../../contract/money.ts';
import { today } from '../../kernel/book/book.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import { entries, postingsOf, type Account, type Entry, type Leg } from '../../money/ledger/entry.ts';
import { sql } from '../../platform/store/sql.ts';

const BATCH_ENTRIES = 500;

type Amount = Pick<Leg, 'account' | 'resellerId' | 'amount'>;

/** hledger tells an account's type from its first word. The accounts of sales begin with `income` already. */
const journalNames: Partial<Record<Account, string>> = {
  cash: 'assets:cash',
  bank: 'assets:bank',
  receivable: 'assets:receivable',
  wallet: 'liabilities:wallets',
  equity: 'equity:opening',
  bonus: 'income:bonuses',
  refunds: 'income:refunds',
};

export const journalName = (account: Account) => journalNames[account] ?? account;

/** A line break would start a posting, `;` a comment whose tags can move a date, and `|` another field. */
function inert(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replaceAll(';', ',')
    .replaceAll('|', '/');
}

function commodity({ unit }: Unit): string {
  return /^[A-Za-z]+$/.test(unit) ? unit : `"${unit}"`;
}

/** Taken from the running totals, not from the entries, so that hledger checks the one against the other. */
async function closingBalances({ db }: Tx) {
  const wallets = await db.all<Pick<Reseller, 'id' | 'username' | 'balance' | 'owed'>>(
    sql`SELECT id, username, balance, owed FROM resellers ORDER BY username`,
  );
  const totals = await db.all<Amount & { lastDay: string }>(sql`
    SELECT account, NULL AS reseller_id, SUM(amount) AS amount, MAX(day) AS last_day
    FROM account_days GROUP BY account ORDER BY account`);
  const balances: Amount[] = [
    ...totals.filter(({ account }) => account !== 'wallet' && account !== 'receivable'),
    ...wallets.map(({ id, owed }) => ({ account: 'receivable' as const, resellerId: id, amount: owed })),
    ...wallets.map(({ id, balance }) => ({ account: 'wallet' as const, resellerId: id, amount: -balance })),
  ];
  const usernames = new Map<number | null, string>(wallets.map(({ id, username }) => [id, username]));
  return { balances, usernames, lastDays: totals.map(({ lastDay }) => lastDay) };
}

/** The whole book as it is in `tx`, in the order it was recorded, for hledger. */
export async function journalFile(tx: Tx, read: Transactor['read']): Promise<AsyncIterable<string>> {
  const { book } = tx;
  const { balances, usernames, lastDays } = await closingBalances(tx);
  const closingDay = lastDays.reduce((latest, day) => (day > latest ? day : latest), today(tx));
  const symbol = commodity(book);

  const money = (amount: number) => `${plainAmount(amount, book.decimals)} ${symbol}`;
  const nameOf = ({ account, resellerId }: Amount) =>
    journalName(account) + (resellerId === null ? '' : `:${usernames.get(resellerId)}`);
  const transaction = (entry: Entry, lines: Leg[]) => {
    const subject = [entry.type, usernames.get(entry.resellerId)].filter(Boolean).join(' ');
    const note = entry.note && ` | ${inert(entry.note)}`;
    const postings = lines.map((line) => `    ${nameOf(line)}  ${money(line.amount)}\n`);
    return `\n${dayOf(entry.at, book.zone)} (${entry.id}) ${subject}${note}\n${postings.join('')}`;
  };

  async function* text(): AsyncGenerator<string> {
    yield `; The books of ${inert(book.name)}. Days are cut in ${book.zone}.\n\n`;
    yield `commodity 1000.${'0'.repeat(book.decimals)} ${symbol}\n\n`;
    yield balances.map((balance) => `account ${nameOf(balance)}\n`).join('');
    for (let first = 1; first <= book.lastEntry.id; first += BATCH_ENTRIES) {
      const last = Math.min(first + BATCH_ENTRIES - 1, book.lastEntry.id);
      yield await read(async ({ db }) => {
        const batch = await db.select(entries, sql`id BETWEEN ${first} AND ${last} ORDER BY id`);
        const postings = await postingsOf(db, batch);
        return batch.map((entry) => transaction(entry, postings.get(entry.id) ?? [])).join('');
      });
    }
    const assertions = balances.map(
      (balance) => `    ${nameOf(balance)}  ${money(0)} = ${money(balance.amount)}\n`,
    );
    yield `\n${closingDay} Balances in Tallywire\n${assertions.join('')}`;
  }
  return text();
}
