import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';

/** What each wallet held just before a time, counting the postings up to `newestId`. */
export async function balancesBefore(
  { db }: Tx,
  resellerIds: number[],
  time: number,
  newestId: number,
): Promise<Map<number, number>> {
  const rows = await db.all<{ resellerId: number; balance: number }>(sql`
    SELECT reseller_id, 0 - SUM(amount) AS balance FROM postings
    WHERE reseller_id IN ${resellerIds} AND account = 'wallet' AND at < ${time} AND id <= ${newestId}
    GROUP BY reseller_id`);
  return new Map(rows.map(({ resellerId, balance }) => [resellerId, balance]));
}
