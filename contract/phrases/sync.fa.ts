import type english from './sync.ts';

export default {
  'sync.leftOnAfterRestore': '{{username}} برخلاف دفاتر بازیابی‌شده روی پنلش فعال است و همان‌طور ماند',
  'sync.leftOffAfterRestore': '{{username}} برخلاف دفاتر بازیابی‌شده روی پنلش غیرفعال است و همان‌طور ماند',
  'sync.deletionFromBackup': '{{username}} از {{panel}} برداشته نشد، چون آن درخواست از یک پشتیبان آمده بود',
  'sync.back': '{{name}} دوباره در دسترس است',
  'sync.down': '{{name}} خوانده نمی‌شود: {{error, phrase}}',
  'sync.longDown': '{{name}} بیش از {{minutes, number}} دقیقه است که در دسترس نیست',
  'sync.databaseLost': 'اتصال پایگاه داده قطع شد.',
  'sync.closing': 'Tallywire در حال بسته شدن است.',
  'sync.passwordNeeded': 'رمز این پنل را دوباره وارد کنید.',
  'sync.userRenamed': '{{from}} روی پنلش به {{to}} تغییر نام داد',
  'sync.userMissing': '{{username}} روی پنلش نیست',
  'sync.userChanged': '{{username}} روی پنلش تغییر داده شد',
  'sync.counterFell':
    'شمارندهٔ {{username}} از {{was, bytes}} به {{counter, bytes}} کاهش یافت، مانند پس از بازیابی. چیزی ثبت نشد',
  'sync.answersPing': '{{username}} دوباره به پینگ پاسخ می‌دهد',
  'sync.answersNoPing': '{{username}} آنلاین است اما به پینگ پاسخ نمی‌دهد',
  'sync.syncs': 'همگام‌سازی‌ها',
} satisfies Record<keyof typeof english, string>;
