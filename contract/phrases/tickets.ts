export default {
  'tickets.missing': 'There is no ticket {{id, number}}.',
  'tickets.closed': 'Closed ticket {{id, number}}',
  'tickets.replied': 'Replied to ticket {{id, number}} of {{name}}',
  'tickets.full': 'A ticket holds at most {{max, number}} messages. Open a new one.',
  'tickets.resellerDeleted': '{{name}} was deleted and cannot read a reply.',
  'tickets.openedFrom': 'Opened ticket {{id, number}} from {{name}}',
  'tickets.openedTo': 'Opened ticket {{id, number}} to {{name}}',
  'tickets.chooseReseller': 'Choose the reseller to write to.',
  'tickets.newTickets': 'new tickets',
  'tickets.replies': 'replies',
} as const satisfies Record<`tickets.${string}`, string>;
