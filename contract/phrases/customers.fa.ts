import type english from './customers.ts';

export default {
  'customers.converted': 'مشتری {{name}} به نمایندهٔ {{username}} تبدیل شد',
  'customers.deleted': 'مشتری {{name}} حذف شد',
  'customers.changed': 'مشتری {{name}} تغییر کرد: {{changed, fields}}',
  'customers.addedFor': 'مشتری {{name}} برای {{owner}} افزوده شد',
  'customers.added': 'مشتری {{name}} افزوده شد',
  'customers.saleBooked': '{{kind, word}} به مبلغ {{amount, money}} برای {{name}} ثبت شد',
} satisfies Record<keyof typeof english, string>;
