import { Refusal } from '../../../contract/errors.ts';
import type { TicketSource, TicketStatus } from '../../../contract/methods/tickets.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { AuditTarget } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { inScope } from '../../kernel/access/scope.ts';
import { sql } from '../../platform/store/sql.ts';
import { column } from '../../platform/store/column.ts';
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

/** An id outside the caller's subtree answers exactly as one that does not exist. */
export async function ticketInScope(tx: Tx, id: number): Promise<Ticket> {
  const ticket = await tx.db.first(tickets, sql`id = ${id} AND ${inScope(tx, sql`reseller_id`)}`);
  if (!ticket) throw new Refusal('not_found', phrase('tickets.missing', { id }));
  return ticket;
}
