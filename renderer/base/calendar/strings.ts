import { defineStrings } from '../text/i18n.ts';

export const useText = defineStrings('calendar', {
  open: 'Open the calendar',
  clear: 'Clear the date',
  range: 'Dates',
  from: 'First day',
  to: 'Last day',
  apply: 'Apply',
  previousYear: 'Previous year',
  nextYear: 'Next year',
  unreadable: 'There is no such day. Write it as {{example}}.',
  tooEarly: 'Choose {{day}} or later.',
  tooLate: 'Choose {{day}} or earlier.',
});
