export default {
  'storage.diskError': 'The disk reported an error, so nothing was saved. Check it and its free space.',
  'storage.damaged': 'The books file is damaged and was left as it is. Restore it from a backup.',
  'storage.unwritable':
    'The data folder cannot be written to, so nothing was saved. Check its permissions and try again.',
  'storage.diskFull': 'The disk is full, so nothing was saved. Free some space and try again.',
  'storage.folderHasBooks': 'There are already books in {{folder}}.',
  'storage.noBooksInFolder':
    'There are no books in {{folder}}. Create them in the app or with "tallywire init".',
  'storage.notBooks': "{{file}} is empty or is not Tallywire's books. Restore it from a backup.",
  'storage.noNativeEngine': 'The better-sqlite3 engine does not load here. It needs Node 22.14 or later.',
  'storage.closed': 'The books were closed.',
  'storage.unreadableWal':
    '{{file}}-wal holds recent entries that this engine cannot read. Do not delete it: open the books once in the desktop app, or with Node 22.14 or later.',
  'storage.slowOnSqljs':
    'At {{size, bytes}}, these books are slow to save on the portable engine (sql.js), which opens at most {{most, bytes}}. {{advice, phrase}}',
  'storage.tooLargeForSqljs':
    'These books are {{size, bytes}}, and the portable engine (sql.js) opens at most {{most, bytes}}. They were left as they are. {{advice, phrase}}',
  'storage.useNativeEngine':
    'Start Tallywire with Node 22.14 or later, or in the current desktop app, with TALLYWIRE_ENGINE unset. The native engine then opens the same file.',
  'storage.tooNew': 'These books were saved by a newer Tallywire. Update the app to open them.',
  'storage.schemaName': 'A schema name is up to 40 small letters, digits and underscores.',
  'storage.postgresAddress': 'The address should look like postgres://user:password@host/database.',
  'storage.postgresUnusable': 'PostgreSQL at {{label}} cannot be used: {{cause}}.',
  'storage.postgresBooksOpen': 'Another Tallywire has the books in {{label}} open. Stop it first.',
  'storage.booksExist': 'There are books in {{place}} already.',
  'storage.noBooksInPostgres':
    'There are no books in {{label}}. Create them with "tallywire init", or bring them with "tallywire move".',
  'storage.otherTables': '{{label}} holds other tables. Name another schema with ?schema=NAME.',
  'storage.keyLength':
    '{{origin, phrase}} must hold {{length, number}} bytes, as 64 hex digits or in base64.',
  'storage.keychainLacksKey':
    "This keychain lacks the key to your panel passwords. Enter each panel's password again.",
  'storage.keychainLocked':
    'The keychain that holds the key to your panel passwords is locked or away. Bookkeeping works, but panels cannot be reached and a password entered now is not kept. Unlock the keychain and start Tallywire again.',
  'storage.keychainEntry': 'The keychain entry',
  'storage.databaseHasBooks': 'There are books in that database already.',
  'storage.atAfterHost':
    'The address has an @ after its host. In a password, write / as %2F, ? as %3F, # as %23 and @ as %40.',
  'storage.unknownEngine': 'TALLYWIRE_ENGINE must be {{native}} or {{portable}}.',
} as const satisfies Record<`storage.${string}`, string>;
