import { defineStrings } from '../../base/text/i18n.ts';

export const useText = defineStrings('startup', {
  title: 'This computer',
  label: 'Start at login',
  hint: 'Tallywire starts in the tray, with no window, so that syncing and backups go on after a restart.',
});
