export default {
  'accountantCopy.diverged':
    'The copy and the books went on differently: {{noun, word}} {{id, number}} is not the same in both.',
  'accountantCopy.ahead':
    'The copy is ahead of the books: it goes up to {{noun, word}} {{copied, number}}, and they end at {{own, number}}.',
  'accountantCopy.disagreement':
    '{{finding, phrase}} That happens when an older backup is restored. Nothing in the copy was changed. Restore a newer backup, export to another schema, or replace the copy (in Settings, or with --replace).',
  'accountantCopy.booksClosed': 'The books were closed.',
  'accountantCopy.schemaTaken': '{{label}} holds {{contents, phrase}}. {{advice, phrase}}',
  'accountantCopy.leftUntouched': 'It was left untouched. Name another schema with ?schema=NAME.',
  'accountantCopy.otherVersion': 'a copy made by another version of Tallywire',
  'accountantCopy.otherBooks': 'the copy of other books',
  'accountantCopy.somethingElse': 'something else',
  'accountantCopy.liveBooks': 'live Tallywire books',
  'accountantCopy.replaced': 'Replaced the copy at {{label}}, which went up to entry {{id, number}}',
  'accountantCopy.noAnswer': 'the server does not answer',
  'accountantCopy.interrupted': 'it was interrupted',
  'accountantCopy.stopped': 'The export to {{label}} stopped: {{why, phrase}}.',
  'accountantCopy.removed': 'Stopped exporting the books to {{label}}',
  'accountantCopy.setOnRequest': 'Set the books to be exported to {{label}}, only when asked',
  'accountantCopy.setEvery': 'Set the books to be exported to {{label}}, every {{minutes, number}} min',
  'accountantCopy.demo': 'The demo is never exported. Open your own books first.',
  'accountantCopy.addressUnreadable':
    'The saved address cannot be read with the key of this machine. Enter the address of the PostgreSQL database.',
  'accountantCopy.noAddress': 'No address is saved. Enter the address of the PostgreSQL database.',
} as const satisfies Record<`accountantCopy.${string}`, string>;
