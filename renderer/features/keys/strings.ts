import { defineStrings } from '../../base/text/i18n.ts';

export const useText = defineStrings('keys', {
  title: 'API keys',
  hint: 'A key lets a bot or a shop use these books over HTTP, with all the rights of whoever it belongs to.',
  action: 'Create a key',
  name: 'What is it for?',
  nameHint: 'Sales bot',
  created: 'Your new API key',
  once: 'Copy it now. It is shown only this once, and whoever has it can do everything that its owner can.',
  use: 'Send it with each request, in the header',
  key: 'API key',
  empty: 'No keys yet',
  columns: { name: 'Name', createdAt: 'Created', status: 'Status' },
  live: 'In use',
  revokedOn: 'Revoked {{date}}',
  revoke: 'Revoke',
  revokeTitle: 'Revoke {{name}}?',
  revokeHint: 'Whatever uses this key stops working at once. This cannot be undone.',
  revoked: 'Revoked {{name}}',
});
