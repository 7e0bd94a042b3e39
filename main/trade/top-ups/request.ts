import { iso } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { TopUpStatus, TopUpView } from '../../../contract/methods/top-ups.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { inScope, ownedWithin } from '../../kernel/access/scope.ts';
import type { AuditTarget } from '../../kernel/audit/audit.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import { sql, allOf, contains, equals, orderBy } from '../../platform/store/sql.ts';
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

/** Writes run one at a time, so if two people decide at once, the second is refused here. */
export async function waitingRequest(tx: Tx, id: number): Promise<TopUpRequest> {
  const request = await tx.db.first(topUpRequests, sql`id = ${id} AND ${inScope(tx, sql`reseller_id`)}`);
  if (!request) throw new Refusal('not_found', phrase('resellers.topUpMissing', { id }));
  if (request.status !== 'waiting') {
    throw new Refusal('conflict', phrase('resellers.topUpAlreadyDecided', { status: request.status }));
  }
  return request;
}

type WithAsker = TopUpRequest & { resellerName: string; parentId: number | null };

function shown({ caller }: Tx, { parentId, ...request }: WithAsker): TopUpView {
  return {
    ...request,
    callerDecides: request.status === 'waiting' && (!caller.reseller || caller.reseller.id === parentId),
    createdAt: iso(request.createdAt),
    decidedAt: iso(request.decidedAt),
  };
}

export async function topUpView(tx: Tx, request: TopUpRequest): Promise<TopUpView> {
  const { name, parentId } = await tx.db.get(resellers, request.resellerId);
  return shown(tx, { ...request, resellerName: name, parentId });
}

const sortColumns = { createdAt: sql`t.created_at`, amount: sql`t.amount` };

export async function listTopUps(tx: Tx, input: Parsed<'topUps.list'>) {
  const found = sql`top_up_requests t JOIN resellers r ON r.id = t.reseller_id WHERE ${allOf(
    await ownedWithin(tx, sql`t.reseller_id`, input.resellerId),
    equals(sql`t.status`, input.status),
    contains(input.search, sql`t.note`, sql`r.name`),
  )}`;
  const order = orderBy([sortColumns[input.sort ?? 'createdAt'], sql`t.id`], input.descending ?? !input.sort);
  const rows = await tx.db.all<WithAsker>(sql`
    SELECT t.*, r.name AS reseller_name, r.parent_id FROM ${found}
    ORDER BY ${order} LIMIT ${input.limit} OFFSET ${input.offset}`);
  return {
    items: rows.map((row) => shown(tx, row)),
    total: await tx.db.number(sql`SELECT COUNT(*) FROM ${found}`),
  };
}
