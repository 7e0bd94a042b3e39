import type english from './tickets.ts';

export default {
  'tickets.missing': 'تیکت {{id, number}} وجود ندارد.',
  'tickets.closed': 'تیکت {{id, number}} بسته شد',
  'tickets.replied': 'به تیکت {{id, number}} {{name}} پاسخ داده شد',
  'tickets.full': 'هر تیکت حداکثر {{max, number}} پیام دارد. تیکت تازه‌ای باز کنید.',
  'tickets.resellerDeleted': '{{name}} حذف شده و نمی‌تواند پاسخ را بخواند.',
  'tickets.openedFrom': 'تیکت {{id, number}} از طرف {{name}} باز شد',
  'tickets.openedTo': 'تیکت {{id, number}} برای {{name}} باز شد',
  'tickets.chooseReseller': 'نمایندهٔ گیرنده را انتخاب کنید.',
  'tickets.newTickets': 'تیکت‌های تازه',
  'tickets.replies': 'پاسخ‌ها',
} satisfies Record<keyof typeof english, string>;
