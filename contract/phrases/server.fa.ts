import type english from './server.ts';

export default {
  'server.tooMany': 'تعداد {{of, phrase}} بیش از حد است. {{seconds, number}} ثانیهٔ دیگر دوباره تلاش کنید.',
  'server.invalidJson': 'بدنهٔ درخواست JSON معتبر نیست: {{cause}}',
  'server.eventStreams': 'جریان‌های رویداد باز',
  'server.actAs': 'X-Act-As باید شناسهٔ یک نماینده باشد.',
  'server.invalidKey': 'این کلید معتبر نیست.',
  'server.signInEnded': 'این نشست پایان یافته است.',
  'server.otherSite': 'درخواست از سایت‌های دیگر پذیرفته نمی‌شود.',
  'server.unknownHost':
    'این سرور به آن نام میزبان پاسخ نمی‌دهد. آن را در تنظیمات، بخش اشتراک‌گذاری، یا با \u2066--allow-host\u2069 اضافه کنید.',
  'server.noTls':
    'رایانه‌های دیگر بدون TLS به این سرور دسترسی دارند و رمزها و کلیدها آشکارا از شبکه می‌گذرند. به آن گواهی بدهید یا آن را پشت پراکسی دارای گواهی بگذارید.',
  'server.notOwnAddress': '{{host}} از نشانی‌های این رایانه نیست.',
  'server.portForbidden': 'سیستم اجازهٔ استفاده از پورت {{port}} را نمی‌دهد. پورتی بالاتر از 1023 انتخاب کنید.',
  'server.portInUse':
    'پورت {{port}} در حال استفاده است. پورت دیگری انتخاب کنید، یا برای هر پورت آزاد 0 بگذارید.',
  'server.invalidProxy': 'پراکسی «{{proxy}}» نشانی IP یا محدودهٔ CIDR نیست.',
  'server.notPem': 'این‌ها گواهی PEM و کلید بدون رمز آن نیستند ({{cause, phrase}}).',
  'server.emptyFile': 'یکی از فایل‌ها خالی است',
  'server.tlsFileUnreadable': 'فایل {{file, word}} خوانده نمی‌شود: {{cause}}',
  'server.tlsFileMissing': 'TLS به فایل {{file, word}} هم نیاز دارد.',
  'server.notFound': 'در این نشانی چیزی نیست. متدها با POST /api/v1/METHOD فراخوانی می‌شوند.',
  'server.bodyTooLarge':
    'بدنهٔ درخواست از سقف {{most, number}} مگابایت بزرگ‌تر است ({{publicMost, number}} کیلوبایت برای متد عمومی و {{importMost, number}} مگابایت برای فایل ورودی).',
  'server.sharingChanged': 'تنظیمات اشتراک‌گذاری تغییر کرد',
  'server.sharingOn': 'اشتراک‌گذاری روشن شد',
  'server.sharingOff': 'اشتراک‌گذاری خاموش شد',
  'server.sharingUnreadable': '{{file}} خوانده نمی‌شود. اشتراک‌گذاری را دوباره تنظیم کنید.',
  'server.requests': 'درخواست‌ها',
} satisfies Record<keyof typeof english, string>;
