export default {
  'customers.converted': 'Turned the customer {{name}} into the reseller {{username}}',
  'customers.deleted': 'Deleted the customer {{name}}',
  'customers.changed': 'Changed the customer {{name}}: {{changed, fields}}',
  'customers.addedFor': 'Added the customer {{name}} for {{owner}}',
  'customers.added': 'Added the customer {{name}}',
  'customers.saleBooked': 'Booked a {{kind, word}} of {{amount, money}} for {{name}}',
} as const satisfies Record<`customers.${string}`, string>;
