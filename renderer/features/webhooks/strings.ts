import { defineStrings } from '../../base/text/i18n.ts';

export const useText = defineStrings('webhooks', {
  add: 'Add webhook',
  edit: 'Edit {{name}}',
  name: 'Name',
  url: 'Address',
  scope: 'Hears of',
  scopeHint: 'With a reseller, it hears only of that one and those below it.',
  wholeBook: 'The whole book',
  events: 'Events',
  pickEvent: 'Choose at least one event.',
  status: 'Status',
  on: 'On',
  paused: 'Paused',
  pause: 'Pause',
  resume: 'Resume',
  test: 'Send test',
  tested: 'The receiver took the test event.',
  emptyTitle: 'No webhooks yet',
  emptyHint:
    'Add one to tell a shop or a bot when a config is ready, a reseller is suspended or credit moves.',
  secret: {
    title: 'Signing secret',
    hint: 'Copy it into the receiver now. It is not shown again.',
    replace: 'Replace secret',
    replaceNamed: 'Replace the secret of {{name}}?',
    warning:
      'Events are signed with the new secret at once, so the receiver will refuse them until it has it.',
  },
  remove: { title: 'Delete {{name}}?', message: 'The events that wait for it are cancelled.' },
});
