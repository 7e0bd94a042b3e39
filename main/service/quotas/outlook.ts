import { MAX_BYTES } from '../../../contract/bytes.ts';
import { DAY, dayOf, shiftDay, startOfDay } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { requirePermission } from '../../kernel/access/authorize.ts';
import { resellerInScope } from '../../kernel/access/scope.ts';
import { today } from '../../kernel/book/book.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { dailyUsage } from '../configs/history.ts';
import { allotted } from './allotment.ts';
import { exposureOf } from './exposure.ts';

const PACE_DAYS = 7;

async function runsOutOn(tx: Tx, { id, quotaBytes, usedBytes, windowEndsAt, createdAt }: Reseller) {
  if (quotaBytes === null || windowEndsAt === null) return null;
  if (usedBytes >= quotaBytes) return today(tx);
  const firstDay = shiftDay(today(tx), -PACE_DAYS);
  const bytes = await tx.db.number(
    sql`SELECT SUM(quota_bytes) FROM reseller_usage WHERE reseller_id = ${id} AND day >= ${firstDay}`,
  );
  // At least a day is assumed, so that a burst in the first hour does not skew the forecast.
  const elapsed = Math.max(tx.now - Math.max(startOfDay(firstDay, tx.book.zone), createdAt), DAY);
  const at = tx.now + ((quotaBytes - usedBytes) * elapsed) / bytes;
  return at < windowEndsAt ? dayOf(Math.round(at), tx.book.zone) : null;
}

export async function usageOfReseller(tx: Tx, { id, days }: Parsed<'resellers.usage'>) {
  const reseller = await resellerInScope(tx, id, { evenDeleted: true });
  if (id !== tx.caller.reseller?.id) requirePermission(tx, 'resellers.view');
  const exposure = await exposureOf(tx, reseller);
  return {
    days: await dailyUsage(tx, sql`SELECT day, bytes FROM reseller_usage WHERE reseller_id = ${id}`, days),
    lifetimeBytes: reseller.usedBytes + reseller.clearedBytes,
    exposureBytes: exposure.unlimited > 0 ? MAX_BYTES : Math.min(exposure.bytes, MAX_BYTES),
    unlimitedConfigs: exposure.unlimited,
    allottedBytes: await allotted(tx, reseller),
    mayOversell: reseller.mayOversell,
    runsOutOn: await runsOutOn(tx, reseller),
  };
}
