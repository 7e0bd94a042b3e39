import { endOfDay } from '../../../contract/dates.ts';
import type { Row } from '../../../contract/report-shape.ts';
import { slices } from '../../../contract/slices.ts';
import { inScope, resellerInScope } from '../../kernel/access/scope.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import { allOf, equals, sql } from '../../platform/store/sql.ts';
import { column, summed } from './columns.ts';
import { newestPostingId, type OpenReport } from './report.ts';
import { balancesBefore } from './wallets.ts';

/** For a past day each wallet's history is added up, so a batch is small. */
const BATCH_WALLETS = 50;

const columns = [
  column('username'),
  column('name'),
  column('parent'),
  summed('balance'),
  column('credit_limit', 'amount'),
];

type Listed = Pick<Reseller, 'id' | 'username' | 'name' | 'balance' | 'creditLimit' | 'deletedAt'> & {
  parent: string | null;
};

/** Each wallet as it is now, or at the end of the day `to`. A parent comes before its children. */
export const balancesReport: OpenReport = async (tx, read, { resellerId, to }) => {
  const viewAll = 'transactions.view_all';
  if (resellerId !== undefined) await resellerInScope(tx, resellerId, { viewAll, evenDeleted: true });
  const end = to === undefined ? undefined : endOfDay(to, tx.book.zone);
  const newestId = await newestPostingId(tx);
  const listed = await tx.db.all<Listed>(sql`
    SELECT r.id, r.username, r.name, r.balance, r.credit_limit, r.deleted_at, parent.username AS parent
    FROM resellers r LEFT JOIN resellers parent ON parent.id = r.parent_id AND ${inScope(tx, sql`parent.id`, viewAll)}
    WHERE ${allOf(inScope(tx, sql`r.id`, viewAll), equals(sql`r.id`, resellerId))} ORDER BY r.path`);

  async function* rows(): AsyncGenerator<Row> {
    for (const batch of slices(listed, BATCH_WALLETS)) {
      const ids = batch.map(({ id }) => id);
      const balances =
        end === undefined
          ? new Map(batch.map(({ id, balance }) => [id, balance]))
          : await read((later) => balancesBefore(later, ids, end, newestId));
      for (const { id, username, name, parent, creditLimit, deletedAt } of batch) {
        const balance = balances.get(id) ?? 0;
        // One that has since been deleted may have held credit on the day asked for.
        if (deletedAt === null || balance !== 0)
          yield { username, name, parent, balance, credit_limit: creditLimit };
      }
    }
  }
  return { columns, rows: rows() };
};
