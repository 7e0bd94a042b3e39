import type english from './metering.ts';

export default {
  'metering.note': 'ترافیک {{day, day}}: {{parts, andList}}',
  'metering.usedAndBilled':
    '{{used, figure}} گیگابایت مصرف، {{billed, figure}} گیگابایت محاسبه‌شده به نرخ هر گیگابایت {{price, money}}',
  'metering.beyondQuota': '{{used, figure}} گیگابایت مصرف بیش از سهمیه، به نرخ هر گیگابایت {{price, money}}',
  'metering.charged': '{{cost, money}} بابت ترافیک {{day, day}} از {{name}} کسر شد',
  'metering.creditUsedUp': '{{name}} تعلیق شد: اعتبارش تمام شده و {{short, money}} کسری دارد',
  'metering.suspendedDetail': '{{sentence, phrase}}. کانفیگ‌های آزادش تا شارژ کیف پول خاموش می‌مانند.',
  'metering.creditIsBack': '{{name}} دوباره اعتبار دارد',
  'metering.becauseCreditUsedUp': 'اعتبار نماینده‌اش تمام شده است',
  'metering.suspendedByCredit':
    '{{name}} به‌دلیل پایان اعتبار تعلیق شده است. برای رفع تعلیق، کیف پولش را شارژ کنید.',
  'metering.hasNoQuota': '{{name}} به‌ازای مصرف می‌پردازد و به سهمیه نیاز ندارد. کیف پولش را شارژ کنید.',
  'metering.needsPrice': 'نمایندهٔ مصرفی به قیمت هر گیگابایت نیاز دارد.',
  'metering.planHasNoPrice': 'قیمت هر گیگابایت برای نمایندهٔ ترافیکی یا مصرفی است. این نماینده فقط پلن می‌خرد.',
  'metering.quotaLeft':
    '{{left, bytes}} از سهمیهٔ {{name}} مانده است که از دست می‌رود. تا پایان سهمیه یا بازه صبر کنید، یا سهمیه را تا مقدار مصرفش کم کنید.',
  'metering.childrenHaveQuota':
    '{{given, bytes}} از سهمیهٔ {{name}} نزد زیرنمایندگانش است. ابتدا آن را پس بگیرید یا آن‌ها را جابه‌جا کنید.',
  'metering.freeFormLeft':
    'هزینهٔ کانفیگ‌های آزاد {{name}} را کسی نمی‌پردازد. ابتدا آن‌ها را جابه‌جا یا حذف کنید.',
  'metering.unpostedOfReseller': 'هزینهٔ ثبت‌نشدهٔ نمایندهٔ',
  'metering.postedOfReseller': 'هزینهٔ ثبت‌شدهٔ ترافیک نمایندهٔ',
  'metering.costOfReseller': 'هزینهٔ ترافیک نمایندهٔ',
  'metering.remainderOfReseller': 'باقی‌ماندهٔ گرد کردن نمایندهٔ',
} satisfies Record<keyof typeof english, string>;
