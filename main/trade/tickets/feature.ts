import type { Feature } from '../../kernel/feature.ts';
import { getTicket, listTickets, ticketView } from './ticket.ts';
import { closeTicket, openTicket, replyToTicket } from './write.ts';

export const ticketFeature = {
  handlers: {
    'tickets.create': async (tx, input) => ticketView(tx, await openTicket(tx, input)),
    'tickets.reply': async (tx, input) => ticketView(tx, await replyToTicket(tx, input)),
    'tickets.close': async (tx, input) => ticketView(tx, await closeTicket(tx, input)),
    'tickets.get': getTicket,
    'tickets.list': listTickets,
  },
} satisfies Feature;
