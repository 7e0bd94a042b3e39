import { iso, shiftDay } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { inScope } from '../../kernel/access/scope.ts';
import { auditRows, type AuditRow, sentenceOf } from '../../kernel/audit/audit.ts';
import { today } from '../../kernel/book/book.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { configInScope } from './find.ts';

function eventType({ action, reason }: AuditRow, meta: Record<string, unknown>): string {
  if (action === 'config_status_changed') return meta.to === 'expired' ? 'expired' : 'audit_status_changed';
  if (action === 'config_auto_disabled' && reason === 'time_expired') return 'expired';
  return action.replace(/^config_/, '');
}

/** The timeline is the config's audit rows, so the two cannot disagree. */
export async function configTimeline(tx: Tx, input: Parsed<'configs.timeline'>) {
  const viewAll = 'subscribers.view_all';
  await configInScope(tx, input.id, viewAll);
  const where = sql`target_type = 'config' AND target_id = ${input.id} AND action <> 'config_change_requested'
    AND ${inScope(tx, sql`reseller_id`, viewAll)}`;
  const { items, total } = await tx.db.page(auditRows, where, sql`id DESC`, input);
  return {
    items: items.map((row) => {
      const meta: Record<string, unknown> = JSON.parse(row.meta);
      const { id, reason, actor } = row;
      return { id, at: iso(row.at), type: eventType(row, meta), reason, actor, ...sentenceOf(row), meta };
    }),
    total,
  };
}

/** The last `count` days of a table of daily usage, with zero for a day that has no row. */
export async function dailyUsage(tx: Tx, rows: Sql, count: number) {
  const first = shiftDay(today(tx), 1 - count);
  const found = await tx.db.all<{ day: string; bytes: number }>(sql`${rows} AND day >= ${first}`);
  const bytesOn = new Map(found.map(({ day, bytes }) => [day, bytes]));
  return Array.from({ length: count }, (_, index) => {
    const day = shiftDay(first, index);
    return { day, bytes: bytesOn.get(day) ?? 0 };
  });
}

export async function usageOfConfig(tx: Tx, { id, days }: Parsed<'configs.usage'>) {
  await configInScope(tx, id, 'subscribers.view_all');
  return {
    days: await dailyUsage(tx, sql`SELECT day, bytes FROM config_usage WHERE config_id = ${id}`, days),
  };
}
