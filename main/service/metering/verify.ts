import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { describeMismatch, type Examined, type Read } from '../../kernel/book/chain-walk.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import { inSlices } from '../../platform/store/slices.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { addCost, totalOf, type Priced } from './priced-usage.ts';

/** Each may have years of daily rows. */
const RESELLERS_PER_READ = 10;

type Payer = Pick<Reseller, 'id' | 'username' | 'unposted' | 'costRemainder'>;

async function problemOf({ db }: Examined, payer: Payer): Promise<Phrase | undefined> {
  const own = sql`FROM priced_usage WHERE reseller_id = ${payer.id}`;
  const sums = await db.all<Priced & { cost: number; unposted: number }>(sql`
    SELECT price, percent, SUM(bytes) AS bytes, SUM(cost) AS cost,
      SUM(CASE WHEN entry_id = 0 THEN cost ELSE 0 END) AS unposted ${own} GROUP BY price, percent`);
  const inEntries = await db.number(
    sql`SELECT SUM(amount) FROM entries WHERE id IN (SELECT entry_id ${own})`,
  );
  const exact = { cost: 0, remainder: 0 };
  for (const priced of sums) {
    const { cost, remainder } = addCost(exact.remainder, priced);
    exact.cost += cost;
    exact.remainder = remainder;
  }
  const [cost, unposted] = [totalOf(sums, (sum) => sum.cost), totalOf(sums, (sum) => sum.unposted)];
  const wrong = [
    { what: phrase('metering.costOfReseller'), stored: cost, recomputed: exact.cost },
    { what: phrase('metering.unpostedOfReseller'), stored: payer.unposted, recomputed: unposted },
    { what: phrase('metering.postedOfReseller'), stored: cost - unposted, recomputed: inEntries },
    {
      what: phrase('metering.remainderOfReseller'),
      stored: payer.costRemainder,
      recomputed: exact.remainder,
    },
  ].find(({ stored, recomputed }) => stored !== recomputed);
  return wrong && describeMismatch(wrong.what, { ...payer, ...wrong });
}

/** Prices all traffic afresh, and names the first reseller whose totals or entries do not agree with that. */
export async function checkMeters(read: Read): Promise<Phrase | undefined> {
  const take = (rest: Sql) =>
    read(async (books) => {
      const payers = await books.db.all<Payer>(sql`
        SELECT id, username, unposted, cost_remainder FROM resellers r
        WHERE (unposted <> 0 OR cost_remainder <> 0 OR EXISTS (SELECT 1 FROM priced_usage WHERE reseller_id = r.id))
          AND ${rest}`);
      const checked = [];
      for (const payer of payers) checked.push({ id: payer.id, problem: await problemOf(books, payer) });
      return checked;
    });
  for await (const checked of inSlices(RESELLERS_PER_READ, take)) {
    const wrong = checked.find(({ problem }) => problem);
    if (wrong) return wrong.problem;
  }
  return undefined;
}
