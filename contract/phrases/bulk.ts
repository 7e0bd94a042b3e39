export default {
  'bulk.customer': 'customer {{id, number}}',
  'bulk.suspendedFromAbove': '{{name}} was suspended from above you, so its configs stay with it.',
  'bulk.purchaseWaits': 'A purchase for {{username}} is waiting for its panel. Let it finish, or cancel it.',
  'bulk.alreadyOwned': '{{username}} already belongs to {{name}}.',
  'bulk.movedIn': '{{after, phrase}} took over {{name, phrase}} from {{before, phrase}}',
  'bulk.movedOut': 'Moved {{name, phrase}} from {{before, phrase}} to {{after, phrase}}',
  'bulk.anotherReseller': 'another reseller',
  'bulk.needsQuota': '{{username}} is free-form, and {{name}} has no traffic quota.',
  'bulk.serviceNotAssigned': '{{username}} uses a service that is not assigned to {{name}}.',
  'bulk.panelNotAssigned': 'The panel of {{username}} is not assigned to {{name}}.',
} as const satisfies Record<`bulk.${string}`, string>;
