import { defineStrings } from '../../base/text/i18n.ts';

export const useText = defineStrings('limits', {
  days_one: '{{count}} day',
  days_other: '{{count, number}} days',
  hours_one: '{{count}} hour',
  hours_other: '{{count, number}} hours',
  fromFirstUse: '{{length}} from first use',
  notStarted: 'Not started',
  noExpiry: 'No expiry',
  unlimited: 'Unlimited',
  per: {
    day: '{{bytes}} a day',
    week: '{{bytes}} a week',
    month: '{{bytes}} a month',
    year: '{{bytes}} a year',
  },
  resets: {
    day: 'Resets every day',
    week: 'Resets every week',
    month: 'Resets every month',
    year: 'Resets every year',
  },
});
