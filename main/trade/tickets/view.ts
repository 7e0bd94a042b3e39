import { iso } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { TicketThread, TicketView } from '../../../contract/methods/tickets.ts';
import type { Tx } from '../../kernel/tx.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import { ownedWithin } from '../../kernel/access/scope.ts';
import { allOf, contains, equals, orderBy, sql } from '../../platform/store/sql.ts';
import { ticketInScope, ticketMessages, type Ticket } from './ticket.ts';

type WithResellerName = Ticket & { resellerName: string };

const shown = (row: WithResellerName): TicketView => ({
  ...row,
  createdAt: iso(row.createdAt),
  updatedAt: iso(row.updatedAt),
});

export async function ticketView({ db }: Tx, ticket: Ticket): Promise<TicketView> {
  return shown({ ...ticket, resellerName: (await db.get(resellers, ticket.resellerId)).name });
}

export async function getTicket(tx: Tx, { id }: { id: number }): Promise<TicketThread> {
  const ticket = await ticketView(tx, await ticketInScope(tx, id));
  const messages = await tx.db.select(ticketMessages, sql`ticket_id = ${id} ORDER BY id`);
  return {
    ...ticket,
    messages: messages.map(({ id: messageId, author, fromAbove, body, at }) => ({
      id: messageId,
      author,
      fromAbove,
      body,
      at: iso(at),
    })),
  };
}

const sortColumns = { updatedAt: sql`t.updated_at`, status: sql`t.status` };

export async function listTickets(tx: Tx, input: Parsed<'tickets.list'>) {
  const found = sql`tickets t JOIN resellers r ON r.id = t.reseller_id WHERE ${allOf(
    await ownedWithin(tx, sql`t.reseller_id`, input.resellerId),
    equals(sql`t.source`, input.source),
    equals(sql`t.status`, input.status),
    contains(input.search, sql`t.subject`, sql`r.name`),
  )}`;
  const order = orderBy([sortColumns[input.sort ?? 'updatedAt'], sql`t.id`], input.descending ?? !input.sort);
  const rows = await tx.db.all<WithResellerName>(sql`
    SELECT t.*, r.name AS reseller_name FROM ${found}
    ORDER BY ${order} LIMIT ${input.limit} OFFSET ${input.offset}`);
  return { items: rows.map(shown), total: await tx.db.number(sql`SELECT COUNT(*) FROM ${found}`) };
}
