import { z } from 'zod';
import { byId, id, pageOf, paging, search, sorting, text } from '../fields.ts';
import { command, query } from '../method.ts';

export const MAX_SUBJECT = 150;
const MAX_MESSAGE = 5000;

/** `open` waits for those above the reseller, and `answered` for the reseller. */
export const ticketStatus = z.enum(['open', 'answered', 'closed']);
export type TicketStatus = z.infer<typeof ticketStatus>;

/** Who opened it. */
export const ticketSource = z.enum(['reseller', 'operator']);
export type TicketSource = z.infer<typeof ticketSource>;

const ticket = z.object({
  id,
  resellerId: id,
  resellerName: z.string(),
  source: ticketSource,
  subject: z.string(),
  status: ticketStatus,
  createdAt: z.string(),
  updatedAt: z.string(),
});
export type TicketView = z.infer<typeof ticket>;

const thread = ticket.extend({
  /** Oldest first. */
  messages: z.array(
    z.object({ id, author: z.string(), fromAbove: z.boolean(), body: z.string(), at: z.string() }),
  ),
});
export type TicketThread = z.infer<typeof thread>;

const body = text(MAX_MESSAGE).min(1);

export const ticketMethods = {
  'tickets.create': command({
    summary: 'Open a ticket. The operator names the reseller that it is for.',
    access: 'anyone',
    whileSuspended: true,
    input: z.strictObject({ resellerId: id.optional(), subject: text(MAX_SUBJECT).min(1), body }),
    output: ticket,
  }),
  'tickets.reply': command({
    summary: 'Add a message to a ticket, which reopens a closed one.',
    access: 'anyone',
    whileSuspended: true,
    input: z.strictObject({ id, body }),
    output: ticket,
  }),
  'tickets.close': command({
    summary: 'Close a ticket.',
    access: 'anyone',
    whileSuspended: true,
    input: byId,
    output: ticket,
  }),
  'tickets.get': query({
    summary: 'Read a ticket with its messages.',
    access: 'anyone',
    input: byId,
    output: thread,
  }),
  'tickets.list': query({
    summary: "List the tickets of the caller's subtree, the last changed first.",
    access: 'anyone',
    input: z.strictObject({
      resellerId: id.optional(),
      source: ticketSource.optional(),
      status: ticketStatus.optional(),
      search,
      ...sorting('updatedAt', 'status'),
      ...paging,
    }),
    output: pageOf(ticket),
  }),
};
