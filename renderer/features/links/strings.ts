import { defineStrings } from '../../base/text/i18n.ts';

export const useText = defineStrings('links', {
  title: 'Billed for its work on a panel',
  none: 'Does {{name}} make users directly on a panel, by hand or with a bot? Link it to its admin, inbound or name prefix, and each sync charges it for them.',
  billed: 'Billed resellers',
  more: '{{count, number}} more',
  ties: {
    admin: 'Admin',
    serviceId: 'Inbound',
    prefix: 'Name prefix',
  },
  by: {
    admin: 'By admin',
    serviceId: 'By inbound',
    prefix: 'By name prefix',
  },
  named: {
    admin: 'Admin {{name}}',
    serviceId: 'Inbound {{name}}',
    prefix: 'Prefix {{name}}',
  },
  onPanel: '{{tie}} on {{panel}}',
  configs_one: '{{count}} config',
  configs_other: '{{count, number}} configs',
  notStarted: 'Starts at the next sync',
  noCredit:
    '{{name}} pays per GB and has no credit. Top it up or give it a credit limit first, or its users will be switched off.',
  changed: 'The link was changed.',
  whenUnpaid: {
    label: 'When a sale takes a reseller past its credit limit',
    notify: 'Tell me',
    notifyHint: 'The sale is charged, and its customer stays connected.',
    notifyShort: 'Past its credit limit, you are told',
    cut: 'Tell me, and keep those configs off',
    cutHint: 'They come back on when the wallet is within its limit again.',
    cutShort: 'Past its credit limit, what it sells is kept off',
  },
  add: {
    action: 'Add link',
    title: 'Link {{name}} to a panel',
    panel: 'Panel',
    by: 'How its users are known',
    found_one: 'It has {{count}} user now.',
    found_other: 'It has {{count, number}} users now.',
    noSuchAdmin: 'The panel lists no admin of this name.',
    terms:
      'The users there now are free. From now on, new users and renewals are charged at each sync, even those that you make there yourself.',
    done: '{{name}} is linked.',
  },
  end: {
    action: 'End link',
    title: 'End the link to {{link}}?',
    message:
      'New users and renewals there will not be charged. {{name}} keeps its configs, and what waits under To bill stays.',
    done: 'The link was ended.',
  },
});
