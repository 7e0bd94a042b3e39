import type english from './reconcile.ts';

export default {
  'reconcile.adoptedFrom': '{{username}} از {{panel}} پذیرش شد',
  'reconcile.adopted': '{{username}} پذیرش شد',
  'reconcile.createdAgain': '{{username}} دوباره روی پنلش ساخته شد',
  'reconcile.keptOff': '{{username}} غیرفعال ماند، چون روی پنلش غیرفعال شده بود',
  'reconcile.differenceAdopted': '{{kinds, andChain}} {{username}} از پنل پذیرفته شد',
  'reconcile.differenceOverwritten': '{{kinds, andChain}} {{username}} روی پنل بازنویسی شد',
  'reconcile.alreadyAgrees': '{{username}} با پنلش مغایرتی ندارد.',
  'reconcile.ignored_one': 'کاربر ناشناس {{username}} نادیده گرفته شد',
  'reconcile.ignored_other': '{{count, number}} کاربر ناشناس نادیده گرفته شد',
  'reconcile.unignored_one': 'کاربر ناشناس {{username}} دیگر نادیده گرفته نمی‌شود',
  'reconcile.unignored_other': '{{count, number}} کاربر ناشناس دیگر نادیده گرفته نمی‌شود',
} satisfies Record<keyof typeof english, string>;
