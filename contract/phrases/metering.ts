export default {
  'metering.note': 'Traffic of {{day, day}}: {{parts, andList}}',
  'metering.usedAndBilled':
    '{{used, figure}} GB used, {{billed, figure}} GB billed at {{price, money}} per GB',
  'metering.beyondQuota': '{{used, figure}} GB used beyond the quota, billed at {{price, money}} per GB',
  'metering.charged': 'Charged {{name}} {{cost, money}} for its traffic of {{day, day}}',
  'metering.creditUsedUp': 'Suspended {{name}}: its credit is used up, and it is {{short, money}} short',
  'metering.suspendedDetail': '{{sentence, phrase}}. Its free-form configs stay off until it is topped up.',
  'metering.creditIsBack': '{{name}} has credit again',
  'metering.becauseCreditUsedUp': "its reseller's credit is used up",
  'metering.suspendedByCredit':
    '{{name}} is suspended because its credit is used up. Top it up to lift that.',
  'metering.hasNoQuota': '{{name}} pays per GB and needs no quota. Top up its wallet instead.',
  'metering.needsPrice': 'A metered reseller needs a price per GB.',
  'metering.planHasNoPrice':
    'A price per GB is for a traffic or a metered reseller. This one only buys plans.',
  'metering.quotaLeft':
    '{{name}} has {{left, bytes}} of its quota left, which it would lose. Wait until the quota or its window ends, or lower the quota to what it has used.',
  'metering.childrenHaveQuota':
    'The sub-resellers of {{name}} have {{given, bytes}} of its quota. Take that back or move them first.',
  'metering.freeFormLeft':
    'Nobody would pay for the free-form configs of {{name}}. Move or delete them first.',
  'metering.unpostedOfReseller': 'cost not yet posted of reseller',
  'metering.postedOfReseller': 'posted traffic cost of reseller',
  'metering.costOfReseller': 'traffic cost of reseller',
  'metering.remainderOfReseller': 'rounding remainder of reseller',
} as const satisfies Record<`metering.${string}`, string>;
