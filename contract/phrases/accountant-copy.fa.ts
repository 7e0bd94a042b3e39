import type english from './accountant-copy.ts';

export default {
  'accountantCopy.diverged':
    'رونوشت و دفاتر از هم جدا شده‌اند: {{noun, word}} {{id, number}} در آن دو یکسان نیست.',
  'accountantCopy.ahead':
    'رونوشت از دفاتر جلوتر است: تا {{noun, word}} {{copied, number}} پیش رفته و دفاتر در {{own, number}} تمام می‌شود.',
  'accountantCopy.disagreement':
    '{{finding, phrase}} این وضع با بازیابی پشتیبانی قدیمی‌تر پیش می‌آید. چیزی در رونوشت تغییر نکرد. پشتیبان تازه‌تری بازیابی کنید، به اسکیمای دیگری خروجی بگیرید یا رونوشت را جایگزین کنید (در تنظیمات یا با \u2066--replace\u2069).',
  'accountantCopy.booksClosed': 'دفاتر بسته شد.',
  'accountantCopy.schemaTaken': '{{label}} حاوی {{contents, phrase}} است. {{advice, phrase}}',
  'accountantCopy.leftUntouched': 'دست‌نخورده ماند. با \u2066?schema=NAME\u2069 اسکیمای دیگری تعیین کنید.',
  'accountantCopy.otherVersion': 'رونوشتی از نسخهٔ دیگر Tallywire',
  'accountantCopy.otherBooks': 'رونوشت دفاتر دیگری',
  'accountantCopy.somethingElse': 'چیز دیگری',
  'accountantCopy.liveBooks': 'دفاتر فعال Tallywire',
  'accountantCopy.replaced': 'رونوشت {{label}} که تا سند {{id, number}} پیش رفته بود جایگزین شد',
  'accountantCopy.noAnswer': 'سرور پاسخ نمی‌دهد',
  'accountantCopy.interrupted': 'کار نیمه‌تمام ماند',
  'accountantCopy.stopped': 'خروجی به {{label}} متوقف شد: {{why, phrase}}.',
  'accountantCopy.removed': 'خروجی دفاتر به {{label}} متوقف شد',
  'accountantCopy.setOnRequest': 'خروجی دفاتر به {{label}} فقط با درخواست تنظیم شد',
  'accountantCopy.setEvery': 'خروجی دفاتر به {{label}} هر {{minutes, number}} دقیقه تنظیم شد',
  'accountantCopy.demo': 'از نسخهٔ نمایشی خروجی گرفته نمی‌شود. ابتدا دفاتر خودتان را باز کنید.',
  'accountantCopy.addressUnreadable':
    'نشانی ذخیره‌شده با کلید این دستگاه خوانده نمی‌شود. نشانی پایگاه دادهٔ PostgreSQL را وارد کنید.',
  'accountantCopy.noAddress': 'نشانی‌ای ذخیره نشده است. نشانی پایگاه دادهٔ PostgreSQL را وارد کنید.',
} satisfies Record<keyof typeof english, string>;
