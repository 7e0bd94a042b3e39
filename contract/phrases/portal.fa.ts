import type english from './portal.ts';

export default {
  'portal.deadLink': 'این لینک کار نمی‌کند. از فروشنده‌تان لینک تازه‌ای بخواهید.',
  'portal.linkRevoked': 'لینک صفحهٔ مشتری {{username}} باطل شد',
  'portal.linkReplaced': 'لینک صفحهٔ مشتری {{username}} عوض شد',
  'portal.linkMade': 'لینک صفحهٔ مشتری {{username}} ساخته شد',
  'portal.configGone': '{{username}} دیگر وجود ندارد و نمی‌تواند صفحهٔ مشتری داشته باشد.',
  'portal.cannotRenew':
    'این حساب اکنون نمی‌تواند این کارت را بپذیرد. کارت همچنان معتبر است: از فروشنده‌تان بپرسید.',
  'portal.wrongCode': 'این کد کار نمی‌کند. آن را با کارت تطبیق دهید یا از فروشنده‌تان بپرسید.',
  'portal.wrongCodesFromAddress': 'کدهای نادرست از نشانی شما',
  'portal.wrongCodesOnPage': 'کدهای نادرست در این صفحه',
  'portal.brandingRemoved': 'برند {{name}} برداشته شد',
  'portal.brandingChanged': 'برند {{name}} تغییر کرد: {{changed, fields}}',
  'portal.logoDamaged': 'خراب است. آن را دوباره با قالب PNG یا JPEG ذخیره کنید',
  'portal.logoNotAPicture': 'باید تصویر PNG یا JPEG باشد',
  'portal.logoTooLarge': 'از سقف {{max, number}} کیلوبایت بزرگ‌تر است',
  'portal.logoTooManyPixels':
    '{{width, number}} در {{height, number}} پیکسل است و هر ضلع آن باید بین 1 و {{max, number}} باشد',
  'portal.logoRefused': 'لوگو {{why, phrase}}.',
} satisfies Record<keyof typeof english, string>;
