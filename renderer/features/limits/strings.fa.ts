export default {
  days_one: '{{count}} روز',
  days_other: '{{count, number}} روز',
  hours_one: '{{count}} ساعت',
  hours_other: '{{count, number}} ساعت',
  fromFirstUse: '{{length}} از اولین اتصال',
  notStarted: 'شروع نشده',
  noExpiry: 'بدون انقضا',
  unlimited: 'نامحدود',
  per: {
    day: '{{bytes}} در روز',
    week: '{{bytes}} در هفته',
    month: '{{bytes}} در ماه',
    year: '{{bytes}} در سال',
  },
  resets: {
    day: 'هر روز صفر می‌شود',
    week: 'هر هفته صفر می‌شود',
    month: 'هر ماه صفر می‌شود',
    year: 'هر سال صفر می‌شود',
  },
};
