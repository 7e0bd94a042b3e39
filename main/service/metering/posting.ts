import { plainGigabytes } from '../../../contract/bytes.ts';
import { endOfDay, SECOND } from '../../../contract/dates.ts';
import { money, phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { SYSTEM } from '../../kernel/access/caller.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { today } from '../../kernel/book/book.ts';
import { resellers, resellerTarget, type Reseller } from '../../kernel/tree/reseller.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import { leg, post } from '../../money/ledger/post.ts';
import { payerLeg } from '../../money/ledger/sales.ts';
import { letCallsIn } from '../../platform/clock.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { awaitsPosting, billedBytes, pricedUsage, totalOf, type PricedUsage } from './priced-usage.ts';

/** `ended` leaves today's traffic to add up. */
type Days = 'ended' | 'all';

const dueOn = (tx: Tx, days: Days): Sql =>
  days === 'all' ? awaitsPosting : sql`${awaitsPosting} AND day < ${today(tx)}`;

function noteOf({ book }: Tx, { kind }: Reseller, day: string, rows: PricedUsage[]): Phrase {
  const parts = [...new Set(rows.map(({ price }) => price))].map((each) => {
    const atPrice = rows.filter(({ price }) => price === each);
    const used = plainGigabytes(totalOf(atPrice, ({ bytes }) => bytes));
    const billed = plainGigabytes(totalOf(atPrice, billedBytes));
    const price = money(each, book);
    return kind === 'metered'
      ? phrase('metering.usedAndBilled', { used, billed, price })
      : phrase('metering.beyondQuota', { used, price });
  });
  return phrase('metering.note', { day, parts });
}

/** On the traffic's own day, so that a month's income is that month's. A closed day's is dated now. */
function dateFor({ now, book }: Tx, day: string): number {
  const isClosed = book.closedThrough !== null && day <= book.closedThrough;
  return isClosed ? now : Math.min(endOfDay(day, book.zone) - SECOND, now);
}

/** Checks no funds, as the traffic has flowed. */
async function postDay(tx: Tx, payer: Reseller, day: string): Promise<number> {
  const open = sql`reseller_id = ${payer.id} AND day = ${day} AND entry_id = 0`;
  const rows = await tx.db.select(pricedUsage, sql`${open} ORDER BY price`);
  const amount = totalOf(rows, ({ cost }) => cost);
  const entry = await post(tx, {
    type: 'usage',
    amount,
    at: dateFor(tx, day),
    note: noteOf(tx, payer, day, rows),
    resellerId: payer.id,
    legs: [payerLeg(tx, payer.id, amount), leg('income:usage', -amount)],
  });
  await tx.db.run(sql`UPDATE priced_usage SET entry_id = ${entry.id} WHERE ${open}`);
  await tx.db.update(resellers, payer, { unposted: payer.unposted - amount });
  await audit(tx, {
    action: 'usage_charged',
    target: resellerTarget(payer),
    sentence: phrase('metering.charged', { name: payer.name, cost: money(amount, tx.book), day }),
    meta: { entryId: entry.id, amount },
    by: SYSTEM,
  });
  return entry.id;
}

/** Posts one entry for each day, and gives their ids. A row of this reseller that was read before is then stale. */
export async function postUsageOf(tx: Tx, resellerId: number, days: Days = 'all'): Promise<number[]> {
  const due = await tx.db.all<{ day: string }>(
    sql`SELECT DISTINCT day FROM priced_usage WHERE reseller_id = ${resellerId} AND ${dueOn(tx, days)} ORDER BY day`,
  );
  const entryIds: number[] = [];
  for (const { day } of due) entryIds.push(await postDay(tx, await tx.db.get(resellers, resellerId), day));
  return entryIds;
}

/** Each reseller has its own transaction. If one fails the others are still posted, and then that is thrown. */
export async function postUsage({ read, write }: Transactor, days: Days): Promise<number[]> {
  const payers = await read((tx) =>
    tx.db.all<{ id: number }>(
      sql`SELECT DISTINCT reseller_id AS id FROM priced_usage WHERE ${dueOn(tx, days)} ORDER BY 1`,
    ),
  );
  const entryIds: number[] = [];
  const failures: unknown[] = [];
  for (const { id } of payers) {
    await letCallsIn();
    try {
      entryIds.push(...(await write((tx) => postUsageOf(tx, id, days))));
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
  return entryIds;
}
