import { GB } from '../../../contract/bytes.ts';
import { DAY, dayOf, shiftDay, startOfDay } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { today } from '../../kernel/book/book.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { spendable } from '../../money/ledger/wallet.ts';
import { sql } from '../../platform/store/sql.ts';
import { paceWindow, resellerWithUsage } from '../quotas/outlook.ts';
import { billedBytes, pricedUsage, totalOf } from './priced-usage.ts';

const FURTHEST_DAYS = 3653;

const usageSince = (tx: Tx, { id }: Reseller, day: string) =>
  tx.db.select(pricedUsage, sql`reseller_id = ${id} AND day >= ${day}`);

/** It may have been another kind before. Its first reading counts as a day's traffic. */
async function meteredSince(tx: Tx, { id, createdAt }: Reseller): Promise<number> {
  const first = await tx.db.first(pricedUsage, sql`reseller_id = ${id} ORDER BY day`);
  return Math.max(first ? startOfDay(shiftDay(first.day, -1), tx.book.zone) : 0, createdAt);
}

/** A forecast, so it need not be exact. */
async function forecast(tx: Tx, reseller: Reseller) {
  const { firstDay, elapsed } = paceWindow(tx, await meteredSince(tx, reseller));
  const gigabytes = totalOf(await usageSince(tx, reseller, firstDay), billedBytes) / GB;
  const perDay = (gigabytes * (reseller.pricePerGb ?? 0) * DAY) / elapsed;
  const daysLeft = spendable(reseller) < 0 ? 0 : spendable(reseller) / perDay;
  const runsOut = reseller.kind === 'metered' && daysLeft <= FURTHEST_DAYS;
  return {
    costPerDay: Math.round(perDay),
    runsOutOn: runsOut ? dayOf(tx.now + Math.round(daysLeft * DAY), tx.book.zone) : null,
  };
}

export async function meterOfReseller(tx: Tx, { id, days: count }: Parsed<'resellers.meter'>) {
  const reseller = await resellerWithUsage(tx, id);
  const first = shiftDay(today(tx), 1 - count);
  const rows = await usageSince(tx, reseller, first);
  const days = Array.from({ length: count }, (_, index) => {
    const day = shiftDay(first, index);
    const ofDay = rows.filter((row) => row.day === day);
    return {
      day,
      bytes: totalOf(ofDay, ({ bytes }) => bytes),
      billedBytes: totalOf(ofDay, billedBytes),
      cost: totalOf(ofDay, ({ cost }) => cost),
    };
  });
  return { days, ...(await forecast(tx, reseller)) };
}
