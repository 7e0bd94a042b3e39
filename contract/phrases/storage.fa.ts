import type english from './storage.ts';

export default {
  'storage.diskError': 'دیسک خطا داد و چیزی ذخیره نشد. دیسک و فضای خالی آن را بررسی کنید.',
  'storage.damaged': 'فایل دفاتر خراب است و دست‌نخورده ماند. آن را از پشتیبان بازیابی کنید.',
  'storage.unwritable':
    'نوشتن در پوشهٔ داده ممکن نیست و چیزی ذخیره نشد. مجوزهای آن را بررسی و دوباره تلاش کنید.',
  'storage.diskFull': 'دیسک پر است و چیزی ذخیره نشد. کمی فضا آزاد کنید و دوباره تلاش کنید.',
  'storage.folderHasBooks': 'در {{folder}} از قبل دفاتری هست.',
  'storage.noBooksInFolder': 'در {{folder}} دفاتری نیست. آن را در برنامه یا با «tallywire init» بسازید.',
  'storage.notBooks': '{{file}} خالی است یا دفاتر Tallywire نیست. آن را از پشتیبان بازیابی کنید.',
  'storage.noNativeEngine': 'موتور better-sqlite3 اینجا بار نمی‌شود. به Node 22.14 یا بالاتر نیاز دارد.',
  'storage.closed': 'دفاتر بسته شد.',
  'storage.unreadableWal':
    'فایل wal کنار {{file}} سندهای تازه‌ای دارد که این موتور نمی‌تواند بخواند. آن را حذف نکنید: دفاتر را یک بار در برنامهٔ دسکتاپ یا با Node 22.14 یا بالاتر باز کنید.',
  'storage.slowOnSqljs':
    'این دفاتر با حجم {{size, bytes}} روی موتور قابل‌حمل (sql.js) کند ذخیره می‌شود و این موتور حداکثر {{most, bytes}} را باز می‌کند. {{advice, phrase}}',
  'storage.tooLargeForSqljs':
    'حجم این دفاتر {{size, bytes}} است و موتور قابل‌حمل (sql.js) حداکثر {{most, bytes}} را باز می‌کند. دفاتر دست‌نخورده ماند. {{advice, phrase}}',
  'storage.useNativeEngine':
    'Tallywire را با Node 22.14 یا بالاتر، یا در برنامهٔ دسکتاپ فعلی و بدون TALLYWIRE_ENGINE اجرا کنید. آن‌گاه موتور بومی همین فایل را باز می‌کند.',
  'storage.tooNew':
    'این دفاتر با نسخهٔ تازه‌تری از Tallywire ذخیره شده است. برای باز کردن، برنامه را به‌روز کنید.',
  'storage.schemaName': 'نام اسکیما حداکثر 40 حرف کوچک لاتین، رقم و زیرخط است.',
  'storage.postgresAddress': 'نشانی باید مانند postgres://user:password@host/database باشد.',
  'storage.postgresUnusable': 'استفاده از PostgreSQL در {{label}} ممکن نیست: {{cause}}.',
  'storage.postgresBooksOpen': 'Tallywire دیگری دفاتر {{label}} را باز کرده است. ابتدا آن را متوقف کنید.',
  'storage.booksExist': 'در {{place}} از قبل دفاتری هست.',
  'storage.noBooksInPostgres':
    'در {{label}} دفاتری نیست. آن را با «tallywire init» بسازید یا با «tallywire move» منتقل کنید.',
  'storage.otherTables':
    '{{label}} جدول‌های دیگری دارد. با \u2066?schema=NAME\u2069 اسکیمای دیگری تعیین کنید.',
  'storage.keyLength': '{{origin, phrase}} باید {{length, number}} بایت باشد، به‌صورت 64 رقم هگز یا base64.',
  'storage.keychainLacksKey': 'این دسته‌کلید کلید رمزهای پنل‌هایتان را ندارد. رمز هر پنل را دوباره وارد کنید.',
  'storage.keychainLocked':
    'دسته‌کلیدی که کلید رمزهای پنل‌هایتان را نگه می‌دارد قفل یا دور از دسترس است. حسابداری کار می‌کند، اما پنل‌ها در دسترس نیستند و رمزی که اکنون وارد کنید نگه داشته نمی‌شود. قفل دسته‌کلید را باز و Tallywire را دوباره اجرا کنید.',
  'storage.keychainEntry': 'مدخل دسته‌کلید',
  'storage.databaseHasBooks': 'در آن پایگاه داده از قبل دفاتری هست.',
  'storage.atAfterHost':
    'نشانی پس از میزبان نویسهٔ @ دارد. در رمز عبور، / را \u2066%2F\u2069، ? را \u2066%3F\u2069، # را \u2066%23\u2069 و @ را \u2066%40\u2069 بنویسید.',
  'storage.unknownEngine': 'TALLYWIRE_ENGINE باید {{native}} یا {{portable}} باشد.',
} satisfies Record<keyof typeof english, string>;
