import { Refusal } from '../../../contract/errors.ts';
import type { TopUpStatus } from '../../../contract/methods/top-ups.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { AuditTarget } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { inScope } from '../../kernel/access/scope.ts';
import { sql } from '../../platform/store/sql.ts';
import { column } from '../../platform/store/column.ts';
import { Table } from '../../platform/store/table.ts';

export interface TopUpRequest {
  id: number;
  resellerId: number;
  amount: number;
  note: string;
  status: TopUpStatus;
  entryId: number | null;
  decidedBy: string | null;
  reason: string;
  createdAt: number;
  decidedAt: number | null;
}

export const topUpRequests = new Table<TopUpRequest>(
  'top_up_requests',
  {
    id: column.id(),
    resellerId: column.reference('resellers'),
    amount: column.bigint(),
    note: column.text(),
    status: column.text(),
    entryId: column.reference('entries').nullable().unique(),
    decidedBy: column.text().nullable(),
    reason: column.text(),
    createdAt: column.bigint(),
    decidedAt: column.bigint().nullable(),
  },
  {
    indices: [
      { name: 'top_up_requests_by_reseller', columns: ['resellerId', 'status'] },
      { name: 'top_up_requests_by_status', columns: ['status'] },
    ],
  },
);

export function requestTarget({ id, resellerId }: TopUpRequest): AuditTarget {
  return { type: 'top_up_request', id, resellerId };
}

/** Writes take turns, so of two decisions the second finds that the request no longer waits. */
export async function waitingRequest(tx: Tx, id: number): Promise<TopUpRequest> {
  const request = await tx.db.first(topUpRequests, sql`id = ${id} AND ${inScope(tx, sql`reseller_id`)}`);
  if (!request) throw new Refusal('not_found', phrase('resellers.topUpMissing', { id }));
  if (request.status !== 'waiting') {
    throw new Refusal('conflict', phrase('resellers.topUpAlreadyDecided', { status: request.status }));
  }
  return request;
}
