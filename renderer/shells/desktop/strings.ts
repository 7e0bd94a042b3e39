import { defineStrings } from '../../base/text/i18n.ts';

export const useText = defineStrings('desktop', {
  working: { sync: 'Syncing…', backUp: 'Backing up…' },
});
