import { Refusal } from '../../../contract/errors.ts';
import type { TicketSource, TicketStatus } from '../../../contract/methods/tickets.ts';
import type { AuditTarget } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { inScope } from '../../kernel/access/scope.ts';
import { sql } from '../../platform/store/sql.ts';
import type { Table } from '../../platform/store/table.ts';

export interface Ticket {
  id: number;
  resellerId: number;
  source: TicketSource;
  subject: string;
  status: TicketStatus;
  createdAt: number;
  updatedAt: number;
}

export interface TicketMessage {
  id: number;
  ticketId: number;
  author: string;
  /** Written by the operator or by a reseller above the ticket's own. */
  fromAbove: boolean;
  body: string;
  at: number;
}

export const tickets: Table<Ticket> = { name: 'tickets' };
export const ticketMessages: Table<TicketMessage> = { name: 'ticket_messages', flags: ['fromAbove'] };

export function ticketTarget({ id, resellerId }: Ticket): AuditTarget {
  return { type: 'ticket', id, resellerId };
}

/** An id outside the caller's subtree answers exactly as one that does not exist. */
export async function ticketInScope(tx: Tx, id: number): Promise<Ticket> {
  const ticket = await tx.db.first(tickets, sql`id = ${id} AND ${inScope(tx, sql`reseller_id`)}`);
  if (!ticket) throw new Refusal('not_found', `There is no ticket ${id}.`);
  return ticket;
}
