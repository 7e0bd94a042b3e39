import type english from './bulk.ts';

export default {
  'bulk.customer': 'مشتری {{id, number}}',
  'bulk.suspendedFromAbove': '{{name}} از بالادست شما تعلیق شده و کانفیگ‌هایش نزد خودش می‌ماند.',
  'bulk.purchaseWaits': 'خریدی برای {{username}} منتظر پنل است. بگذارید تمام شود یا لغوش کنید.',
  'bulk.alreadyOwned': '{{username}} هم‌اکنون متعلق به {{name}} است.',
  'bulk.movedIn': '{{after, phrase}} {{name, phrase}} را از {{before, phrase}} تحویل گرفت',
  'bulk.movedOut': '{{name, phrase}} از {{before, phrase}} به {{after, phrase}} منتقل شد',
  'bulk.anotherReseller': 'نمایندهٔ دیگر',
  'bulk.needsQuota': '{{username}} آزاد است و {{name}} سهمیهٔ ترافیک ندارد.',
  'bulk.serviceNotAssigned': '{{username}} از سرویسی استفاده می‌کند که به {{name}} واگذار نشده است.',
  'bulk.panelNotAssigned': 'پنل {{username}} به {{name}} واگذار نشده است.',
} satisfies Record<keyof typeof english, string>;
