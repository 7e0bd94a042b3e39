export default {
  'sync.leftOnAfterRestore': '{{username}} is on on its panel, unlike in the restored books, and was left so',
  'sync.leftOffAfterRestore':
    '{{username}} is off on its panel, unlike in the restored books, and was left so',
  'sync.deletionFromBackup': 'Did not remove {{username}} from {{panel}}, as that request came from a backup',
  'sync.back': '{{name}} is back',
  'sync.down': '{{name}} cannot be read: {{error, phrase}}',
  'sync.longDown': '{{name}} has been down for over {{minutes, number}} minutes',
  'sync.databaseLost': 'The database connection broke.',
  'sync.closing': 'Tallywire is closing.',
  'sync.passwordNeeded': "Enter this panel's password again.",
  'sync.userRenamed': '{{from}} was renamed to {{to}} on its panel',
  'sync.userMissing': '{{username}} is missing from its panel',
  'sync.userChanged': '{{username}} was changed on its panel',
  'sync.counterFell':
    'The counter of {{username}} fell from {{was, bytes}} to {{counter, bytes}}, as after a restore. Nothing was booked',
  'sync.answersPing': '{{username}} answers a ping again',
  'sync.answersNoPing': '{{username}} is online but does not answer a ping',
  'sync.syncs': 'syncs',
} as const satisfies Record<`sync.${string}`, string>;
