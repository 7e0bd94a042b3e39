export default {
  'quotas.noRoomInParent':
    '{{name}} has {{room, bytes}} of quota left to give, and this needs {{needed, bytes}}.',
  'quotas.suspendedTitle': '{{name}} is suspended',
  'quotas.suspendedDetail': '{{sentence, phrase}}. Its free-form configs stay off until you recharge it.',
  'quotas.usedUp': 'Suspended {{name}}: it used {{usedBytes, bytes}} of {{quotaBytes, bytes}}',
  'quotas.windowEnded': 'Suspended {{name}}: its window has ended',
  'quotas.recovered': '{{name}} has quota again',
  'quotas.oversellingAllowed': 'Allowed {{name}} to oversell its quota',
  'quotas.oversellingForbidden': 'Forbade {{name}} to oversell its quota',
  'quotas.mayNotOversell':
    '{{name}} may not promise more traffic than its quota has left. {{room, bytes}} can still be given out.',
  'quotas.limitsSet': 'Gave {{username}} {{terms, andChain}}',
  'quotas.anExpiry': 'an expiry on {{day, day}}',
  'quotas.aLimit': 'a limit of {{trafficBytes, bytes}}',
  'quotas.limitOrExpiry': 'Give trafficBytes, expiresAt or both.',
  'quotas.limitsFromPlan': '{{username}} has the limits of its plan.',
  'quotas.configCreated': 'Created {{username}} with {{trafficBytes, bytes}}',
  'quotas.noneLeft': '{{name}} has no quota left.',
  'quotas.buysPlans': '{{name}} buys plans and has no traffic quota.',
  'quotas.tooManyActive': '{{name}} already has the most active configs allowed, {{max, number}}.',
  'quotas.expiryBeyondWindow':
    'The expiry must be inside the window of {{name}}, which ends on {{end, day}}.',
  'quotas.expiryInPast': 'The expiry must be in the future.',
  'quotas.forgiven': 'Forgave {{name}} {{forgiven, bytes}} of usage',
  'quotas.usedOnly': '{{name}} has used only {{usedBytes, bytes}}.',
  'quotas.windowStartedFor':
    'Started a new window for {{name}}: {{quotaBytes, bytes}} until {{day, day}}, for {{price, money}}',
  'quotas.windowStarted': 'Started a new window for {{name}}: {{quotaBytes, bytes}} until {{day, day}}',
  'quotas.setFor':
    'Set the quota of {{name}}: {{quotaBytes, bytes}} until {{day, day}}, for {{price, money}}',
  'quotas.set': 'Set the quota of {{name}}: {{quotaBytes, bytes}} until {{day, day}}',
  'quotas.saleNote': 'Quota of {{quotaBytes, bytes}} until {{day, day}}',
  'quotas.notTrafficReseller': '{{name}} buys plans. Make it a traffic reseller first.',
  'quotas.noneToGive': 'You have no quota of your own, so only the operator can give one.',
  'quotas.tooLarge': 'A quota cannot pass {{maxBytes, bytes}}.',
  'quotas.totalOrAddition': 'Give either quotaBytes or addBytes.',
  'quotas.givenToChildren': '{{name}} has given {{given, bytes}} to its sub-resellers. Lower theirs first.',
} as const satisfies Record<`quotas.${string}`, string>;
