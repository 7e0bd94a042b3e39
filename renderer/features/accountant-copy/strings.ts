import { defineStrings } from '../../base/text/i18n.ts';

export const useText = defineStrings('accountant-copy', {
  title: 'A copy in PostgreSQL',
  demo: 'The demo is never exported.',
  intro:
    'Keep a copy of the books in a PostgreSQL database, so that an accountant or partner can query them from Excel or Metabase while this computer is off. No password, key or panel login is copied.',
  setUp: 'Set up',
  change: 'Change',
  now: 'Export now',
  done: 'The copy is up to date',
  failed: 'The export on {{at}} failed',
  address: {
    label: 'Address',
    hint: 'The login is stored encrypted and never shown.',
    form: 'Over the internet, add ?sslmode=verify-full. These books get a schema of their own.',
    keep: 'Leave it empty to keep the saved address.',
  },
  test: {
    button: 'Test',
    nothing: 'Connected. {{label}} is ready for the first export.',
    copy: 'Connected. {{label}} holds a copy of these books.',
    disagreeing_copy: 'Connected, but the copy at {{label}} disagrees with these books.',
  },
  schedule: {
    label: 'Automatic export',
    hint: 'Runs while Tallywire does, and sends only what changed.',
  },
  behind: {
    label: 'The copy',
    exportedAt: 'It last equalled the books on {{at}}.',
    never: 'No export has finished yet.',
    none: 'Up to date',
    some: 'Behind',
    incomplete: 'Not complete yet',
    disagrees: 'Disagrees',
    entries_one: '1 entry',
    entries_other: '{{count, number}} entries',
    others_one: '1 other row',
    others_other: '{{count, number}} other rows',
    manyOthers: 'many other rows',
    waiting: '{{entries}} and {{others}} to send',
  },
  replace: {
    stopped: 'The export has stopped',
    button: 'Replace the copy',
    message:
      'This empties the copy at {{label}} and sends these books again. What only the copy holds is lost for good, so first take from it any entries that you need to enter again.',
  },
  remove: {
    button: 'Stop exporting',
    message: 'Tallywire forgets the address. The copy at {{label}} stays as it is.',
  },
});
