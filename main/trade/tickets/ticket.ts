import { iso } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type {
  TicketSource,
  TicketStatus,
  TicketThread,
  TicketView,
} from '../../../contract/methods/tickets.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { inScope, ownedWithin } from '../../kernel/access/scope.ts';
import type { AuditTarget } from '../../kernel/audit/audit.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import { sql, allOf, contains, equals, orderBy } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';

export interface Ticket {
  id: number;
  resellerId: number;
  source: TicketSource;
  subject: string;
  status: TicketStatus;
  createdAt: number;
  updatedAt: number;
}

export interface TicketPost {
  id: number;
  ticketId: number;
  author: string;
  /** Written by the operator or by a reseller above the ticket's own. */
  fromAbove: boolean;
  body: string;
  at: number;
}

export const tickets = new Table<Ticket>(
  'tickets',
  {
    id: column.id(),
    resellerId: column.reference('resellers'),
    source: column.text(),
    subject: column.text(),
    status: column.text(),
    createdAt: column.bigint(),
    updatedAt: column.bigint(),
  },
  {
    indices: [
      { name: 'tickets_by_reseller', columns: ['resellerId', 'status'] },
      { name: 'tickets_by_status', columns: ['status', 'updatedAt'] },
    ],
  },
);
export const ticketMessages = new Table<TicketPost>(
  'ticket_messages',
  {
    id: column.id(),
    ticketId: column.reference('tickets'),
    author: column.text(),
    fromAbove: column.flag(),
    body: column.text(),
    at: column.bigint(),
  },
  { indices: [{ name: 'ticket_messages_by_ticket', columns: ['ticketId', 'id'] }] },
);

export function ticketTarget({ id, resellerId }: Ticket): AuditTarget {
  return { type: 'ticket', id, resellerId };
}

/** An id outside the caller's subtree is refused as not found, so that the caller cannot tell that it exists. */
export async function ticketInScope(tx: Tx, id: number): Promise<Ticket> {
  const ticket = await tx.db.first(tickets, sql`id = ${id} AND ${inScope(tx, sql`reseller_id`)}`);
  if (!ticket) throw new Refusal('not_found', phrase('tickets.missing', { id }));
  return ticket;
}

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
