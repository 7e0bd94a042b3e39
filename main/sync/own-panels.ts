import { MINUTE } from '../../contract/dates.ts';
import { LIVE } from '../configs/config.ts';
import type { TaskContext } from '../core/handlers.ts';
import type { Rate } from '../core/throttle.ts';
import { inScope } from '../resellers/scope.ts';
import { sql } from '../store/sql.ts';

const SYNCS: Rate = { of: 'syncs', max: 3, perMs: 5 * MINUTE };

/** A pass reads everyone's configs on a panel, so nothing of its result is passed on. */
export async function syncOwnPanels({ read, sync, services }: TaskContext) {
  const used = await read((tx) => {
    if (tx.caller.reseller) services.throttle.take(SYNCS, tx.caller.reseller.id);
    return tx.db.all<{ id: number }>(sql`
      SELECT id FROM panels WHERE removed_at IS NULL AND id IN (
        SELECT panel_id FROM configs WHERE status IN ${LIVE} AND ${inScope(tx, sql`reseller_id`)})`);
  });
  await Promise.all(used.map(({ id }) => sync.pass(id)));
  return {};
}
