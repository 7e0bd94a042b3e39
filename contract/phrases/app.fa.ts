import type english from './app.ts';

export default {
  'app.internalError': 'مشکلی پیش آمد. جزئیات در لاگ ثبت شده است.',
  'app.autostartFailed': 'تغییر اجرای خودکار ممکن نیست: {{cause}}',
  'app.methodNeeded': 'فراخوانی به نام متد نیاز دارد.',
  'app.ownScreensOnly': 'فقط صفحه‌های خود Tallywire می‌توانند آن را فراخوانی کنند.',
  'app.macLoginItem': 'در macOS فقط برنامهٔ نصب‌شده و با پوشهٔ دادهٔ معمولش خودکار اجرا می‌شود.',
  'app.leaveDemo': 'این تنظیم برای دفاتر خودتان است. ابتدا از نسخهٔ نمایشی خارج شوید.',
  'app.locked': 'Tallywire قفل است.',
  'app.noSuchMethod': 'متد «{{name}}» وجود ندارد.',
  'app.booksBusy': 'فرایند دیگری دفاتر {{folder}} را {{seconds, number}} ثانیه مشغول نگه داشته است.',
  'app.booksHeld': 'دفاتر {{folder}} در Tallywire دیگری باز است (فرایند {{pid}}).',
  'app.demoHasNoBackups': 'نسخهٔ نمایشی پشتیبان ندارد. ابتدا از آن خارج شوید.',
  'app.demoFromScreens': 'نسخهٔ نمایشی فقط از صفحه‌های خود برنامه باز و بسته می‌شود.',
  'app.noBooksYet': 'هنوز دفاتری وجود ندارد. آن را در برنامه یا با «tallywire init» بسازید.',
  'app.booksNotOpen': 'دفاتر اکنون باز نیست. بعداً دوباره تلاش کنید.',
  'app.downloadGone': 'این فایل قبلاً دریافت یا منقضی شده است. دوباره خروجی بگیرید.',
  'app.booksStarted': 'دفاتر {{name}} با واحد {{unit, word}} آغاز شد',
} satisfies Record<keyof typeof english, string>;
