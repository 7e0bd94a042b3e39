export default {
  'orders.missing': 'There is no order {{id, number}}.',
  'orders.cancelled':
    'Cancelled what still waited of order {{id, number}}: {{cancelled, number}} of {{quantity, number}}',
  'orders.nothingWaits': 'Nothing in order {{id, number}} is still waiting.',
  'orders.placed': 'Ordered {{quantity, number}} × {{plan}} for {{total, money}} (order {{id, number}})',
  'orders.totalTooLarge': 'The total is too large for the books.',
  'orders.tooMany': 'An order holds at most {{max, number}} configs.',
} as const satisfies Record<`orders.${string}`, string>;
