import { dayOf } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import { phrase, codeWord } from '../../../contract/phrases/phrase.ts';
import type { Row } from '../../../contract/report-shape.ts';
import { today, withinDays } from '../../kernel/book/book.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Account, Entry } from '../../money/ledger/entry.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { column, debitOrCredit, summed, coded, phrased } from './columns.ts';
import { journalName } from './journal.ts';
import {
  betweenDays,
  idWindows,
  listed,
  newestPostingId,
  type OpenReport,
  type ReportFilter,
} from './report.ts';

const WINDOW_POSTINGS = 5000;
const CLASSES = ['assets', 'liabilities', 'equity', 'income'];

/** Each account's balance before the period and at its end, from the daily totals. A debit is positive. */
async function accountBalances({ db }: Tx, { from = '', to }: ReportFilter) {
  const found = await db.all<{ account: Account; opening: number; closing: number }>(sql`
    SELECT account, SUM(CASE WHEN day < ${from} THEN amount ELSE 0 END) AS opening, SUM(amount) AS closing
    FROM account_days WHERE ${betweenDays({ to })} GROUP BY account ORDER BY account`);
  const named = found.map((each) => ({ ...each, name: journalName(each.account) }));
  return CLASSES.flatMap((prefix) => named.filter(({ name }) => name.startsWith(prefix)));
}

export const trialBalanceReport: OpenReport = async (tx, _read, filter) =>
  listed(
    [
      coded('account'),
      summed('opening'),
      summed('change'),
      summed('debit', 'amount', phrase('reports.closingDebit')),
      summed('credit', 'amount', phrase('reports.closingCredit')),
    ],
    (await accountBalances(tx, filter)).map(({ name, opening, closing }) => ({
      account: name,
      opening,
      change: closing - opening,
      ...debitOrCredit(closing),
    })),
  );

const ledgerColumns = [
  coded('account'),
  column('entry', 'integer'),
  column('date', 'day'),
  coded('type'),
  column('reseller'),
  summed('debit'),
  summed('credit'),
  column('balance', 'amount'),
  phrased('note'),
];

type LedgerPosting = Pick<Entry, 'id' | 'at' | 'type' | 'note' | 'notePhrase' | 'amount'> & {
  reseller: string | null;
};

/** Account by account, each posting in the order it was recorded, between the account's two balances. */
export const generalLedgerReport: OpenReport = async (tx, read, filter) => {
  const { from, to, account: wanted } = filter;
  if (wanted !== undefined) {
    const names = (await accountBalances(tx, {})).map(({ name }) => name);
    if (!names.includes(wanted)) {
      const message =
        names.length > 0
          ? phrase('reports.unusedAccount', { account: wanted, names: names.map(codeWord) })
          : phrase('reports.noAccounts', { account: wanted });
      throw new Refusal('invalid_input', message, 'account');
    }
  }
  const accounts = (await accountBalances(tx, filter)).filter(({ name }) => name === (wanted ?? name));
  const newestId = await newestPostingId(tx);
  const inPeriod = withinDays(tx.book, sql`p.at`, filter);

  /** No index holds an account's postings, so one pass notes the stretches in which each was used. */
  async function findWindows() {
    const windows = new Map(accounts.map(({ account }): [Account, Sql[]] => [account, []]));
    for (const window of idWindows(newestId, WINDOW_POSTINGS)) {
      const found = await read(({ db }) =>
        db.all<{ account: Account }>(
          sql`SELECT DISTINCT account FROM postings p WHERE p.id ${window} AND ${inPeriod}`,
        ),
      );
      for (const { account } of found) windows.get(account)?.push(window);
    }
    return windows;
  }

  async function* rows(): AsyncGenerator<Row> {
    const windows = await findWindows();
    for (const { account, name, opening } of accounts) {
      const blank = { account: name, entry: null, reseller: null, debit: null, credit: null, note: null };
      let balance = opening;
      yield { ...blank, date: from ?? null, type: 'opening_balance', balance };
      for (const window of windows.get(account) ?? []) {
        const postings = await read(({ db }) =>
          db.all<LedgerPosting>(sql`
            SELECT e.id, p.at, e.type, e.note, e.note_phrase, p.amount, r.username AS reseller
            FROM postings p JOIN entries e ON e.id = p.entry_id
              LEFT JOIN resellers r ON r.id = COALESCE(p.reseller_id, e.reseller_id)
            WHERE p.id ${window} AND p.account = ${account} AND ${inPeriod} ORDER BY p.id`),
        );
        for (const { id, at, type, note, notePhrase, amount, reseller } of postings) {
          balance += amount;
          const date = dayOf(at, tx.book.zone);
          yield {
            account: name,
            entry: id,
            date,
            type,
            reseller,
            ...debitOrCredit(amount),
            balance,
            note,
            notePhrase,
          };
        }
      }
      yield { ...blank, date: to ?? today(tx), type: 'closing_balance', balance };
    }
  }
  return { columns: ledgerColumns, rows: rows() };
};
