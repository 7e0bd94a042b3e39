/** The notes that the core writes on entries. */
export default {
  'Refund of entry {#}': 'بازپرداخت سند {1}',
  'Reversal of entry {#}': 'برگشت سند {1}',
  'Top-up request {#}': 'درخواست شارژ {1}',
  'Surplus of a plan change · {}': 'مازاد تغییر پلن · {1}',
  '{}, card {#} · {}': '{1}، کارت {2} · {3}',
  'New name {}': 'نام تازه {1}',
  'Quota of {#} until {#}': 'سهمیهٔ {1} تا {2}',
  Imported: 'واردشده از فایل',
};
