import { HOUR } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { operatorOnlyFields } from '../../kernel/access/authorize.ts';
import { resellerInScope, resellerOrCaller } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { eraseFromKeptResults } from '../../kernel/calls/requests.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import type { Rate } from '../../platform/throttle.ts';
import { ticketInScope, ticketMessages, tickets, ticketTarget, type Ticket } from './ticket.ts';

const MAX_POSTS = 200;
const OPENINGS: Rate = { of: phrase('tickets.newTickets'), max: 10, perMs: HOUR };
const REPLIES: Rate = { of: phrase('tickets.replies'), max: 60, perMs: HOUR };

function countReseller({ caller, services }: Tx, rate: Rate): void {
  if (caller.reseller) services.throttle.take(rate, caller.reseller.id);
}

/** Adds to the ticket, and marks it as waiting for the other side. */
async function addPost(tx: Tx, ticket: Ticket, body: string): Promise<void> {
  const { reseller } = tx.caller;
  const fromAbove = reseller?.id !== ticket.resellerId;
  const author = reseller?.name ?? tx.book.name;
  await tx.db.insert(ticketMessages, { ticketId: ticket.id, author, fromAbove, body, at: tx.now });
  await tx.db.update(tickets, ticket, { status: fromAbove ? 'answered' : 'open', updatedAt: tx.now });
}

export async function openTicket(tx: Tx, input: Parsed<'tickets.create'>): Promise<Ticket> {
  operatorOnlyFields(tx, input, 'resellerId');
  const reseller = await resellerOrCaller(tx, input.resellerId);
  if (!reseller) throw new Refusal('invalid_input', phrase('tickets.chooseReseller'), 'resellerId');
  countReseller(tx, OPENINGS);
  const source = tx.caller.reseller ? 'reseller' : 'operator';
  const ticket: Ticket = await tx.db.insert(tickets, {
    resellerId: reseller.id,
    source,
    subject: input.subject,
    status: 'open',
    createdAt: tx.now,
    updatedAt: tx.now,
  });
  await addPost(tx, ticket, input.body);
  // What was written stays out of the audit log, as it may hold a password or a contact detail.
  await audit(tx, {
    action: 'ticket_opened',
    target: ticketTarget(ticket),
    sentence:
      source === 'reseller'
        ? phrase('tickets.openedFrom', { id: ticket.id, name: reseller.name })
        : phrase('tickets.openedTo', { id: ticket.id, name: reseller.name }),
    meta: { source },
  });
  return ticket;
}

export async function replyToTicket(tx: Tx, { id, body }: Parsed<'tickets.reply'>): Promise<Ticket> {
  const ticket = await ticketInScope(tx, id);
  const reseller = await resellerInScope(tx, ticket.resellerId, { evenDeleted: true });
  if (reseller.deletedAt !== null) {
    throw new Refusal('conflict', phrase('tickets.resellerDeleted', { name: reseller.name }));
  }
  if ((await tx.db.number(sql`SELECT COUNT(*) FROM ticket_messages WHERE ticket_id = ${id}`)) >= MAX_POSTS) {
    throw new Refusal('limit_reached', phrase('tickets.full', { max: MAX_POSTS }));
  }
  countReseller(tx, REPLIES);
  const before = { status: ticket.status };
  await addPost(tx, ticket, body);
  await audit(tx, {
    action: 'ticket_replied',
    target: ticketTarget(ticket),
    sentence: phrase('tickets.replied', { id, name: reseller.name }),
    meta: { before, after: { status: ticket.status } },
  });
  return ticket;
}

export async function closeTicket(tx: Tx, { id }: { id: number }): Promise<Ticket> {
  const ticket = await ticketInScope(tx, id);
  if (ticket.status === 'closed') return ticket;
  const before = { status: ticket.status };
  await tx.db.update(tickets, ticket, { status: 'closed', updatedAt: tx.now });
  await audit(tx, {
    action: 'ticket_closed',
    target: ticketTarget(ticket),
    sentence: phrase('tickets.closed', { id }),
    meta: { before, after: { status: ticket.status } },
  });
  return ticket;
}

/** For a reseller that is being deleted. */
export async function closeTicketsOf(tx: Tx, resellerId: number): Promise<void> {
  const unclosed = await tx.db.select(tickets, sql`reseller_id = ${resellerId} AND status <> 'closed'`);
  for (const ticket of unclosed) await closeTicket(tx, ticket);
}

/** For a reseller that is being purged, as what was written may hold its contact details. */
export async function eraseTicketsOf(tx: Tx, resellerId: number): Promise<void> {
  const own = sql`tickets WHERE reseller_id = ${resellerId}`;
  await tx.db.run(sql`DELETE FROM ticket_messages WHERE ticket_id IN (SELECT id FROM ${own})`);
  await tx.db.run(sql`DELETE FROM ${own}`);
  await eraseFromKeptResults(tx, 'resellerId', resellerId, { subject: '' });
}
