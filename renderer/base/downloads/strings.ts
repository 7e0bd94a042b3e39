import { defineStrings } from '../text/i18n.ts';

export const useText = defineStrings('downloads', {
  written: '{{size}} written',
  cancel: 'Cancel',
  failed: 'The export broke off, and nothing was saved. Try it again.',
});
