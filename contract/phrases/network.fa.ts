import type english from './network.ts';

export default {
  'network.noAnswerWithin': 'ظرف {{seconds, number}} ثانیه پاسخ نداد',
  'network.notHttp': 'پاسخش HTTP نیست',
  'network.unknownCause': 'علت نامعلوم است',
  'network.notHttps': 'روی آن پورت HTTPS ندارد',
  'network.timedOut': 'به‌موقع پاسخ نداد',
  'network.noRoute': 'مسیری به آن وجود ندارد',
  'network.closedEarly': 'اتصال پیش از پاسخ کامل بسته شد',
  'network.refused': 'اتصال رد شد',
  'network.lookupFailed': 'جست‌وجوی آن نام ممکن نشد',
  'network.nameNotFound': 'آن نام پیدا نشد',
  'network.proxyStatus': 'پاسخش HTTP {{status}} بود',
  'network.proxyWantsLogin': 'نام کاربری و رمز معتبر می‌خواهد',
  'network.proxyAddress': 'نشانی پراکسی باید مانند http://127.0.0.1:8080 یا socks5://127.0.0.1:1080 باشد.',
  'network.closed': 'اتصال بسته شد',
  'network.noAnswerIn': 'ظرف {{seconds, number}} ثانیه پاسخی نیامد',
  'network.noAnswer': 'پاسخی نیامد',
} satisfies Record<keyof typeof english, string>;
