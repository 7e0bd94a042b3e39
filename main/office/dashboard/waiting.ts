import type { Tx } from '../../kernel/tx.ts';
import { inScope } from '../../kernel/access/scope.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';

/** Tickets of those below the caller that wait for an answer. */
export function openTickets(tx: Tx): Sql {
  return sql`SELECT id, subject AS name FROM tickets
    WHERE status = 'open' AND reseller_id <> ${tx.caller.reseller?.id ?? 0} AND ${inScope(tx, sql`reseller_id`)}`;
}

/** The caller's own tickets in which it is the caller's turn. */
export function answeredTickets({ caller }: Tx): Sql {
  return sql`SELECT id, subject AS name FROM tickets
    WHERE status = 'answered' AND reseller_id = ${caller.reseller?.id ?? 0}`;
}

/** Requests of the caller's direct children. Deeper ones are for their own parents to answer. */
export function waitingTopUps({ caller }: Tx): Sql {
  return sql`SELECT t.id, r.name FROM top_up_requests t JOIN resellers r ON r.id = t.reseller_id
    WHERE t.status = 'waiting' AND COALESCE(r.parent_id, 0) = ${caller.reseller?.id ?? 0}`;
}
