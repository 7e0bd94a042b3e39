/** The data folder, backups and the copy in PostgreSQL. */
export default {
  'The disk of {} is full. Free some space, or choose another folder.':
    'دیسک {1} پر است. کمی فضا آزاد کنید یا پوشهٔ دیگری انتخاب کنید.',
  'There is no folder {}. Connect its drive, or choose another folder.':
    'پوشهٔ {1} وجود ندارد. درایو آن را وصل کنید یا پوشهٔ دیگری انتخاب کنید.',
  '{} cannot be written to. Check its permissions, or choose another folder.':
    'نوشتن در {1} ممکن نیست. مجوزهای آن را بررسی کنید یا پوشهٔ دیگری انتخاب کنید.',
  'There is no file {}.': 'فایل {1} وجود ندارد.',
  '{} cannot be read. Check its permissions.': '{1} خوانده نمی‌شود. مجوزهای آن را بررسی کنید.',
  '{} is damaged, or is not a Tallywire backup.': '{1} خراب است یا پشتیبان Tallywire نیست.',
  'The copy failed its check and was not kept. Verify the books. {?}':
    'رونوشت در بررسی رد شد و نگه داشته نشد. دفاتر را وارسی کنید. {1}',
  'Give the whole path, from the top of the disk.': 'مسیر کامل را از ریشهٔ دیسک وارد کنید.',
  'Encrypted backups need the keychain. Unlock it and start Tallywire again.':
    'پشتیبان رمزگذاری‌شده به دسته‌کلید سیستم نیاز دارد. قفل آن را باز و Tallywire را دوباره اجرا کنید.',
  'Restore into a data folder, and then use "tallywire move".':
    'در یک پوشهٔ داده بازیابی کنید و سپس «tallywire move» را به کار ببرید.',
  'Changed the backup settings': 'تنظیمات پشتیبان‌گیری تغییر کرد',
  'There is no open books file to back up. Books on PostgreSQL are backed up there.':
    'فایل دفاتری برای پشتیبان‌گیری باز نیست. از دفاتر روی PostgreSQL همان‌جا پشتیبان بگیرید.',
  'Choose a folder outside the data folder.': 'پوشه‌ای بیرون از پوشهٔ داده انتخاب کنید.',
  '{} already exists. Choose another name.': '{1} از قبل وجود دارد. نام دیگری انتخاب کنید.',
  'The saved passphrase cannot be read. Unlock the keychain, or set it again.':
    'عبارت عبور ذخیره‌شده خوانده نمی‌شود. قفل دسته‌کلید را باز کنید یا آن را دوباره تعیین کنید.',
  'This backup is damaged: {?}': 'این پشتیبان خراب است: {1}',
  'This backup was made by a newer Tallywire. Update the app to restore it.':
    'این پشتیبان با نسخهٔ تازه‌تری از Tallywire ساخته شده است. برای بازیابی، برنامه را به‌روز کنید.',
  'it is cut short.': 'ناقص است.',
  'This backup is encrypted, and needs its passphrase.':
    'این پشتیبان رمزگذاری شده و به عبارت عبورش نیاز دارد.',
  'That passphrase does not open this backup.': 'این پشتیبان با آن عبارت عبور باز نمی‌شود.',
  'it was changed or cut short after it was made.': 'پس از ساخته شدن تغییر کرده یا ناقص شده است.',
  'its table of {} cannot be read.': 'جدول {1} آن خوانده نمی‌شود.',
  "it cannot be read as Tallywire's books.": 'به‌عنوان دفاتر Tallywire خوانده نمی‌شود.',
  'Only the desktop app has this dialog. Type the path.':
    'این پنجره فقط در برنامهٔ دسکتاپ هست. مسیر را تایپ کنید.',
  'The books in {} are open in another Tallywire (process {}).':
    'دفاتر {1} در Tallywire دیگری باز است (فرایند {2}).',
  'Another process has kept the books in {} busy for {#} seconds.':
    'فرایند دیگری دفاتر {1} را {2} ثانیه مشغول نگه داشته است.',
  'TALLYWIRE_ENGINE must be {}.': 'TALLYWIRE_ENGINE باید {1} باشد.',
  'This download was already fetched or has expired. Export it again.':
    'این فایل قبلاً دریافت یا منقضی شده است. دوباره خروجی بگیرید.',
  'The books are not open just now. Try again later.': 'دفاتر اکنون باز نیست. بعداً دوباره تلاش کنید.',
  'There are no books yet. Create them in the app or with "tallywire init".':
    'هنوز دفاتری وجود ندارد. آن را در برنامه یا با «tallywire init» بسازید.',
  "The demo is opened and closed from the app's own screens.":
    'نسخهٔ نمایشی فقط از صفحه‌های خود برنامه باز و بسته می‌شود.',
  'The demo has no backups. Leave it first.': 'نسخهٔ نمایشی پشتیبان ندارد. ابتدا از آن خارج شوید.',
  'There are books in that database already.': 'در آن پایگاه داده از قبل دفاتری هست.',
  'There are books in {} already.': 'در {1} از قبل دفاتری هست.',
  'The better-sqlite3 engine does not load here. It needs Node 22.14 or later.':
    'موتور better-sqlite3 اینجا بار نمی‌شود. به Node 22.14 یا بالاتر نیاز دارد.',
  "{} is empty or is not Tallywire's books. Restore it from a backup.":
    '{1} خالی است یا دفاتر Tallywire نیست. آن را از پشتیبان بازیابی کنید.',
  'There are no books in {}. Create them in the app or with "tallywire init".':
    'در {1} دفاتری نیست. آن را در برنامه یا با «tallywire init» بسازید.',
  'There are already books in {}.': 'در {1} از قبل دفاتری هست.',
  'The address should look like postgres://user:password@host/database.':
    'نشانی باید مانند postgres://user:password@host/database باشد.',
  'In a password, write / as %2F, ? as %3F, # as %23 and @ as %40.':
    'در رمز عبور، / را \u2066%2F\u2069، ? را \u2066%3F\u2069، # را \u2066%23\u2069 و @ را \u2066%40\u2069 بنویسید.',
  'The address has an @ after its host. {*}': 'نشانی پس از میزبان نویسهٔ @ دارد. {1}',
  'A schema name is up to 40 small letters, digits and underscores.':
    'نام اسکیما حداکثر 40 حرف کوچک لاتین، رقم و زیرخط است.',
  'PostgreSQL at {} cannot be used: {?}.': 'استفاده از PostgreSQL در {1} ممکن نیست: {2}.',
  'Another Tallywire has the books in {} open. Stop it first.':
    'Tallywire دیگری دفاتر {1} را باز کرده است. ابتدا آن را متوقف کنید.',
  '{} holds other tables. Name another schema with ?schema=NAME.':
    '{1} جدول‌های دیگری دارد. با \u2066?schema=NAME\u2069 اسکیمای دیگری تعیین کنید.',
  'There are no books in {}. Create them with "tallywire init", or bring them with "tallywire move".':
    'در {1} دفاتری نیست. آن را با «tallywire init» بسازید یا با «tallywire move» منتقل کنید.',
  'The books were closed.': 'دفاتر بسته شد.',
  'The keychain entry': 'مدخل دسته‌کلید',
  'The keychain that holds the key to your panel passwords is locked or away. Bookkeeping works, but panels cannot be reached and a password entered now is not kept. Unlock the keychain and start Tallywire again.':
    'دسته‌کلیدی که کلید رمزهای پنل‌هایتان را نگه می‌دارد قفل یا دور از دسترس است. حسابداری کار می‌کند، اما پنل‌ها در دسترس نیستند و رمزی که اکنون وارد کنید نگه داشته نمی‌شود. قفل دسته‌کلید را باز و Tallywire را دوباره اجرا کنید.',
  "This keychain lacks the key to your panel passwords. Enter each panel's password again.":
    'این دسته‌کلید کلید رمزهای پنل‌هایتان را ندارد. رمز هر پنل را دوباره وارد کنید.',
  '{?} must hold {#} bytes, as 64 hex digits or in base64.':
    '{1} باید {2} بایت باشد، به‌صورت 64 رقم هگز یا base64.',
  '{}-wal holds recent entries that this engine cannot read. Do not delete it: open the books once in the desktop app, or with Node 22.14 or later.':
    'فایل wal کنار {1} سندهای تازه‌ای دارد که این موتور نمی‌تواند بخواند. آن را حذف نکنید: دفاتر را یک بار در برنامهٔ دسکتاپ یا با Node 22.14 یا بالاتر باز کنید.',
  'Start Tallywire with Node 22.14 or later, or in the current desktop app, with TALLYWIRE_ENGINE unset. The native engine then opens the same file.':
    'Tallywire را با Node 22.14 یا بالاتر، یا در برنامهٔ دسکتاپ فعلی و بدون TALLYWIRE_ENGINE اجرا کنید. آن‌گاه موتور بومی همین فایل را باز می‌کند.',
  'These books are {#}, and the portable engine (sql.js) opens at most {#}. They were left as they are. {*}':
    'حجم این دفاتر {1} است و موتور قابل‌حمل (sql.js) حداکثر {2} را باز می‌کند. دفاتر دست‌نخورده ماند. {3}',
  'At {#}, these books are slow to save on the portable engine (sql.js), which opens at most {#}. {*}':
    'این دفاتر با حجم {1} روی موتور قابل‌حمل (sql.js) کند ذخیره می‌شود و این موتور حداکثر {2} را باز می‌کند. {3}',
  'The disk is full, so nothing was saved. Free some space and try again.':
    'دیسک پر است و چیزی ذخیره نشد. کمی فضا آزاد کنید و دوباره تلاش کنید.',
  'The data folder cannot be written to, so nothing was saved. Check its permissions and try again.':
    'نوشتن در پوشهٔ داده ممکن نیست و چیزی ذخیره نشد. مجوزهای آن را بررسی و دوباره تلاش کنید.',
  'The books file is damaged and was left as it is. Restore it from a backup.':
    'فایل دفاتر خراب است و دست‌نخورده ماند. آن را از پشتیبان بازیابی کنید.',
  'The disk reported an error, so nothing was saved. Check it and its free space.':
    'دیسک خطا داد و چیزی ذخیره نشد. دیسک و فضای خالی آن را بررسی کنید.',
  'These books were saved by a newer Tallywire. Update the app to open them.':
    'این دفاتر با نسخهٔ تازه‌تری از Tallywire ذخیره شده است. برای باز کردن، برنامه را به‌روز کنید.',
  '{*} That happens when an older backup is restored. Nothing in the copy was changed. Restore a newer backup, export to another schema, or replace the copy (in Settings, or with --replace).':
    '{1} این وضع با بازیابی پشتیبانی قدیمی‌تر پیش می‌آید. چیزی در رونوشت تغییر نکرد. پشتیبان تازه‌تری بازیابی کنید، به اسکیمای دیگری خروجی بگیرید یا رونوشت را جایگزین کنید (در تنظیمات یا با \u2066--replace\u2069).',
  'The copy is ahead of the books: it goes up to {+} {#}, and they end at {#}.':
    'رونوشت از دفاتر جلوتر است: تا {1} {2} پیش رفته و دفاتر در {3} تمام می‌شود.',
  'The copy and the books went on differently: {+} {#} is not the same in both.':
    'رونوشت و دفاتر از هم جدا شده‌اند: {1} {2} در آن دو یکسان نیست.',
  'live Tallywire books': 'دفاتر فعال Tallywire',
  'something else': 'چیز دیگری',
  'the copy of other books': 'رونوشت دفاتر دیگری',
  'a copy made by another version of Tallywire': 'رونوشتی از نسخهٔ دیگر Tallywire',
  'It was left untouched. Name another schema with ?schema=NAME.':
    'دست‌نخورده ماند. با \u2066?schema=NAME\u2069 اسکیمای دیگری تعیین کنید.',
  '{} holds {*}. {*}': '{1} حاوی {2} است. {3}',
  'The export to {} stopped: {?}.': 'خروجی به {1} متوقف شد: {2}.',
  'it was interrupted': 'کار نیمه‌تمام ماند',
  'the server does not answer': 'سرور پاسخ نمی‌دهد',
  'Replaced the copy at {}, which went up to entry {#}': 'رونوشت {1} که تا سند {2} پیش رفته بود جایگزین شد',
  'Stopped exporting the books to {}': 'خروجی دفاتر به {1} متوقف شد',
  'The saved address cannot be read with the key of this machine. Enter the address of the PostgreSQL database.':
    'نشانی ذخیره‌شده با کلید این دستگاه خوانده نمی‌شود. نشانی پایگاه دادهٔ PostgreSQL را وارد کنید.',
  'No address is saved. Enter the address of the PostgreSQL database.':
    'نشانی‌ای ذخیره نشده است. نشانی پایگاه دادهٔ PostgreSQL را وارد کنید.',
  'The demo is never exported. Open your own books first.':
    'از نسخهٔ نمایشی خروجی گرفته نمی‌شود. ابتدا دفاتر خودتان را باز کنید.',
  'Set the books to be exported to {}, only when asked': 'خروجی دفاتر به {1} فقط با درخواست تنظیم شد',
  'Set the books to be exported to {}, every {#} min': 'خروجی دفاتر به {1} هر {2} دقیقه تنظیم شد',
  'The autostart entry cannot be changed: {}': 'تغییر اجرای خودکار ممکن نیست: {1}',
  'macOS can start only the installed app, on its usual data folder.':
    'در macOS فقط برنامهٔ نصب‌شده و با پوشهٔ دادهٔ معمولش خودکار اجرا می‌شود.',
};
