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

/** The stretch whose pace a forecast goes by. It is at least a day, so that a first hour's burst does not skew it. */
export function paceWindow(tx: Tx, since: number) {
  const firstDay = shiftDay(today(tx), -PACE_DAYS);
  return {
    firstDay,
    elapsed: Math.max(tx.now - Math.max(startOfDay(firstDay, tx.book.zone), since), DAY),
  };
}

async function runsOutOn(tx: Tx, reseller: Reseller) {
  const { id, quotaBytes, usedBytes, windowEndsAt } = reseller;
  if (quotaBytes === null || windowEndsAt === null) return null;
  if (usedBytes >= quotaBytes) return today(tx);
  const { firstDay, elapsed } = paceWindow(tx, reseller.createdAt);
  const bytes = await tx.db.number(
    sql`SELECT SUM(quota_bytes) FROM reseller_usage WHERE reseller_id = ${id} AND day >= ${firstDay}`,
  );
  const at = tx.now + ((quotaBytes - usedBytes) * elapsed) / bytes;
  return at < windowEndsAt ? dayOf(Math.round(at), tx.book.zone) : null;
}

/** A reseller may always read its own usage. */
export async function resellerWithUsage(tx: Tx, id: number): Promise<Reseller> {
  const reseller = await resellerInScope(tx, id, { evenDeleted: true });
  if (id !== tx.caller.reseller?.id) requirePermission(tx, 'resellers.view');
  return reseller;
}

export async function usageOfReseller(tx: Tx, { id, days }: Parsed<'resellers.usage'>) {
  const reseller = await resellerWithUsage(tx, id);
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
