import type english from './orders.ts';

export default {
  'orders.missing': 'سفارش {{id, number}} وجود ندارد.',
  'orders.cancelled':
    'موارد در انتظار سفارش {{id, number}} لغو شد: {{cancelled, number}} از {{quantity, number}}',
  'orders.nothingWaits': 'در سفارش {{id, number}} چیزی در انتظار نیست.',
  'orders.placed':
    '{{quantity, number}} عدد {{plan}} به مبلغ {{total, money}} سفارش داده شد (سفارش {{id, number}})',
  'orders.totalTooLarge': 'مبلغ کل برای دفاتر بیش از حد بزرگ است.',
  'orders.tooMany': 'هر سفارش حداکثر {{max, number}} کانفیگ دارد.',
} satisfies Record<keyof typeof english, string>;
