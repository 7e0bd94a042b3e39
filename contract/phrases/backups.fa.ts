import type english from './backups.ts';

export default {
  'backups.failedCheck': 'رونوشت در بررسی رد شد و نگه داشته نشد. دفاتر را وارسی کنید. {{problem, phrase}}',
  'backups.notABackup': '{{file}} خراب است یا پشتیبان Tallywire نیست.',
  'backups.unreadable': '{{file}} خوانده نمی‌شود. مجوزهای آن را بررسی کنید.',
  'backups.noFile': 'فایل {{file}} وجود ندارد.',
  'backups.unwritable': 'نوشتن در {{folder}} ممکن نیست. مجوزهای آن را بررسی کنید یا پوشهٔ دیگری انتخاب کنید.',
  'backups.noFolder': 'پوشهٔ {{folder}} وجود ندارد. درایو آن را وصل کنید یا پوشهٔ دیگری انتخاب کنید.',
  'backups.diskFull': 'دیسک {{folder}} پر است. کمی فضا آزاد کنید یا پوشهٔ دیگری انتخاب کنید.',
  'backups.passphraseUnreadable':
    'عبارت عبور ذخیره‌شده خوانده نمی‌شود. قفل دسته‌کلید را باز کنید یا آن را دوباره تعیین کنید.',
  'backups.fileExists': '{{file}} از قبل وجود دارد. نام دیگری انتخاب کنید.',
  'backups.folderInsideData': 'پوشه‌ای بیرون از پوشهٔ داده انتخاب کنید.',
  'backups.noBooksFile':
    'فایل دفاتری برای پشتیبان‌گیری باز نیست. از دفاتر روی PostgreSQL همان‌جا پشتیبان بگیرید.',
  'backups.restoreIntoFolder': 'در یک پوشهٔ داده بازیابی کنید و سپس «tallywire move» را به کار ببرید.',
  'backups.needKeychain':
    'پشتیبان رمزگذاری‌شده به دسته‌کلید سیستم نیاز دارد. قفل آن را باز و Tallywire را دوباره اجرا کنید.',
  'backups.wholePath': 'مسیر کامل را از ریشهٔ دیسک وارد کنید.',
  'backups.wrongPassphrase': 'این پشتیبان با آن عبارت عبور باز نمی‌شود.',
  'backups.needsPassphrase': 'این پشتیبان رمزگذاری شده و به عبارت عبورش نیاز دارد.',
  'backups.cutShort': 'ناقص است.',
  'backups.tooNew':
    'این پشتیبان با نسخهٔ تازه‌تری از Tallywire ساخته شده است. برای بازیابی، برنامه را به‌روز کنید.',
  'backups.changedSince': 'پس از ساخته شدن تغییر کرده یا ناقص شده است.',
  'backups.damaged': 'این پشتیبان خراب است: {{why, phrase}}',
  'backups.notBooks': 'به‌عنوان دفاتر Tallywire خوانده نمی‌شود.',
  'backups.tableUnreadable': 'جدول {{table}} آن خوانده نمی‌شود.',
  'backups.noDialog': 'این پنجره فقط در برنامهٔ دسکتاپ هست. مسیر را تایپ کنید.',
  'backups.configured': 'تنظیمات پشتیبان‌گیری تغییر کرد',
} satisfies Record<keyof typeof english, string>;
