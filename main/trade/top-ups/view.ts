import { iso } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { TopUpView } from '../../../contract/methods/top-ups.ts';
import type { Tx } from '../../kernel/tx.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import { ownedWithin } from '../../kernel/access/scope.ts';
import { allOf, contains, equals, orderBy, sql } from '../../platform/store/sql.ts';
import type { TopUpRequest } from './request.ts';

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
