/** Signing in, permissions, keys and the server. */
export default {
  'Sign in, or send "Authorization: Bearer KEY".': 'وارد شوید یا «Authorization: Bearer KEY» را بفرستید.',
  'Something went wrong. The log has the details.': 'مشکلی پیش آمد. جزئیات در لاگ ثبت شده است.',
  'There are {#} keys already. Revoke one first.': 'هم‌اکنون {1} کلید وجود دارد. ابتدا یکی را باطل کنید.',
  'Made the API key "{}"': 'کلید API «{1}» ساخته شد',
  'Made the API key "{}" for {}': 'کلید API «{1}» برای {2} ساخته شد',
  'There is no API key {#}.': 'کلید API شمارهٔ {1} وجود ندارد.',
  'Revoked the API key "{}"': 'کلید API «{1}» باطل شد',
  'the operator': 'مدیر',
  'This account is deactivated.': 'این حساب غیرفعال است.',
  'The account above this one is deactivated.': 'حساب بالادست این حساب غیرفعال است.',
  'This account may not be used from the address {}.': 'استفاده از این حساب از نشانی {1} مجاز نیست.',
  'Too many {*}. Try again in {#} s.': 'تعداد {1} بیش از حد است. {2} ثانیهٔ دیگر دوباره تلاش کنید.',
  'wrong passwords for this name': 'رمزهای نادرست برای این نام',
  'wrong passwords from this address': 'رمزهای نادرست از این نشانی',
  'reset requests for this name': 'درخواست‌های بازنشانی برای این نام',
  'reset requests from this address': 'درخواست‌های بازنشانی از این نشانی',
  'open event streams': 'جریان‌های رویداد باز',
  'This is not the current password.': 'این رمز عبور فعلی نیست.',
  'Changed the password of {?}': 'رمز عبور {1} تغییر کرد',
  'Set the password of the operator': 'رمز عبور مدیر تعیین شد',
  'Removed the password of the operator': 'رمز عبور مدیر برداشته شد',
  'Made a password link for {}': 'لینک تعیین رمز برای {1} ساخته شد',
  'Choose a new password for {}': 'انتخاب رمز عبور تازه برای {1}',
  'Someone asked for a new password for the account {}. This link works once, within an hour:':
    'برای حساب {1} رمز عبور تازه درخواست شده است. این لینک تا یک ساعت و فقط یک بار کار می‌کند:',
  'If it was not you, ignore this message. Your password stays as it is.':
    'اگر شما نبوده‌اید، این پیام را نادیده بگیرید. رمز عبورتان تغییر نمی‌کند.',
  'Emailed a password link to {}': 'لینک تعیین رمز به {1} ایمیل شد',
  'This link has been used or has expired. Ask for a new one.':
    'این لینک استفاده یا منقضی شده است. لینک تازه‌ای بخواهید.',
  'Chose a new password for {?} through a link': 'رمز عبور تازهٔ {1} از طریق لینک انتخاب شد',
  'The username or the password is wrong.': 'نام کاربری یا رمز عبور نادرست است.',
  'Signed in as {?}': 'ورود با حساب {1}',
  'There is no sign-in {#}.': 'نشست {1} وجود ندارد.',
  'Ended a sign-in of {?}': 'یکی از نشست‌های {1} پایان یافت',
  'Ended every sign-in of {?}': 'همهٔ نشست‌های {1} پایان یافت',
  'A visitor': 'بازدیدکننده',
  'This password is wrong.': 'این رمز عبور نادرست است.',
  'Only the operator can act as a reseller.': 'فقط مدیر می‌تواند به‌جای نماینده وارد شود.',
  'There is no reseller {#} to act as.': 'نمایندهٔ {1} برای ورود به‌جای او وجود ندارد.',
  'You need the permission {} for this.': 'برای این کار به دسترسی {1} نیاز دارید.',
  'Only the operator can do this.': 'فقط مدیر می‌تواند این کار را انجام دهد.',
  'This account is suspended and can only read.': 'این حساب تعلیق شده و فقط امکان مشاهده دارد.',
  'Only the operator can set {}.': 'فقط مدیر می‌تواند {1} را تعیین کند.',
  'This block was set from above you, so you cannot lift it.':
    'این مسدودی از بالادست شما اعمال شده و نمی‌توانید آن را بردارید.',
  'There is no method "{}".': 'متد «{1}» وجود ندارد.',
  'This requestId was already used for another request.':
    'این requestId قبلاً برای درخواست دیگری به کار رفته است.',
  "Only Tallywire's own screens may call it.": 'فقط صفحه‌های خود Tallywire می‌توانند آن را فراخوانی کنند.',
  'A call needs the name of a method.': 'فراخوانی به نام متد نیاز دارد.',
  'Tallywire is locked.': 'Tallywire قفل است.',
  'This is set for your own books. Leave the demo first.':
    'این تنظیم برای دفاتر خودتان است. ابتدا از نسخهٔ نمایشی خارج شوید.',
  'The body is not valid JSON: {}': 'بدنهٔ درخواست JSON معتبر نیست: {1}',
  'This server does not answer to that host name. Add it under Sharing in Settings, or with --allow-host.':
    'این سرور به آن نام میزبان پاسخ نمی‌دهد. آن را در تنظیمات، بخش اشتراک‌گذاری، یا با \u2066--allow-host\u2069 اضافه کنید.',
  'Requests from other sites are refused.': 'درخواست از سایت‌های دیگر پذیرفته نمی‌شود.',
  'This sign-in has ended.': 'این نشست پایان یافته است.',
  'This key is not valid.': 'این کلید معتبر نیست.',
  "X-Act-As must be a reseller's id.": 'X-Act-As باید شناسهٔ یک نماینده باشد.',
  'TLS also needs the {+} file.': 'TLS به فایل {1} هم نیاز دارد.',
  'The {+} file cannot be read: {}': 'فایل {1} خوانده نمی‌شود: {2}',
  'These are not a PEM certificate and its key without a passphrase ({}).':
    'این‌ها گواهی PEM و کلید بدون رمز آن نیستند ({1}).',
  'The proxy "{}" is not an IP address or a CIDR range.': 'پراکسی «{1}» نشانی IP یا محدودهٔ CIDR نیست.',
  'Port {} is in use. Choose another, or 0 for any free one.':
    'پورت {1} در حال استفاده است. پورت دیگری انتخاب کنید، یا برای هر پورت آزاد 0 بگذارید.',
  'The system does not allow port {}. Choose one above 1023.':
    'سیستم اجازهٔ استفاده از پورت {1} را نمی‌دهد. پورتی بالاتر از 1023 انتخاب کنید.',
  '{} is not an address of this computer.': '{1} از نشانی‌های این رایانه نیست.',
  'Other computers can reach this server without TLS, so passwords and keys cross the network readable. Give it a certificate, or keep it behind a proxy that has one.':
    'رایانه‌های دیگر بدون TLS به این سرور دسترسی دارند و رمزها و کلیدها آشکارا از شبکه می‌گذرند. به آن گواهی بدهید یا آن را پشت پراکسی دارای گواهی بگذارید.',
  'The body is over the limit of {#} MiB ({#} KiB for a public method, {#} MiB for an imported file).':
    'بدنهٔ درخواست از سقف {1} مگابایت بزرگ‌تر است ({2} کیلوبایت برای متد عمومی و {3} مگابایت برای فایل ورودی).',
  'Nothing is at this address. Methods are called as POST /api/v1/METHOD.':
    'در این نشانی چیزی نیست. متدها با POST /api/v1/METHOD فراخوانی می‌شوند.',
  'This link has been used. Run "tallywire" again for a new one.':
    'این لینک استفاده شده است. برای لینک تازه «tallywire» را دوباره اجرا کنید.',
  '{} cannot be read. Set sharing up again.': '{1} خوانده نمی‌شود. اشتراک‌گذاری را دوباره تنظیم کنید.',
  'Set the password of the window': 'رمز پنجره تعیین شد',
  'Removed the password of the window': 'رمز پنجره برداشته شد',
  'Switched on sharing': 'اشتراک‌گذاری روشن شد',
  'Switched off sharing': 'اشتراک‌گذاری خاموش شد',
  'Changed the sharing settings': 'تنظیمات اشتراک‌گذاری تغییر کرد',
};
