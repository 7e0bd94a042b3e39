import { startOfDay } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Row } from '../../../contract/report-shape.ts';
import { resellerInScope } from '../../kernel/access/scope.ts';
import { today } from '../../kernel/book/book.ts';
import { newestPostingId, type OpenReport } from './report.ts';
import { transactionsReport } from './transactions.ts';
import { balancesBefore } from './wallets.ts';

/** One wallet's movements, between its opening and closing balance. A reseller's own by default. */
export const statementReport: OpenReport = async (tx, read, filter) => {
  const { from, to, resellerId = tx.caller.reseller?.id } = filter;
  if (resellerId === undefined) {
    throw new Refusal('invalid_input', phrase('reports.statementNeedsReseller'), 'resellerId');
  }
  const viewAll = 'transactions.view_all';
  const { username } = await resellerInScope(tx, resellerId, { viewAll, evenDeleted: true });
  const movements = await transactionsReport(tx, read, { resellerId, from, to });
  const start = from === undefined ? 0 : startOfDay(from, tx.book.zone);
  const opening = await balancesBefore(tx, [resellerId], start, await newestPostingId(tx));
  const openingBalance = opening.get(resellerId) ?? 0;
  const lastDay = to ?? (from !== undefined && from > today(tx) ? from : today(tx));

  async function* rows(): AsyncGenerator<Row> {
    const blank = { entry: null, reseller: username, counterparty: null, amount: null, note: null };
    let balance = openingBalance;
    yield { ...blank, date: from ?? null, type: 'opening_balance', balance };
    for await (const row of movements.rows) {
      balance += Number(row.amount);
      yield row;
    }
    yield { ...blank, date: lastDay, type: 'closing_balance', balance };
  }
  return { columns: movements.columns, rows: rows() };
};
