/** Connections to panels, and how any of them can fail. */
export default {
  'Panel {#} is not assigned to {}.': 'پنل {1} به {2} واگذار نشده است.',
  'The service "{}" is not available on this panel.': 'سرویس «{1}» روی این پنل در دسترس نیست.',
  'This panel was restricted from above you, so you cannot widen it.':
    'این پنل از بالادست شما محدود شده و نمی‌توانید دسترسی آن را گسترش دهید.',
  'Took {} from {}': '{1} از {2} گرفته شد',
  'Assigned {} to {}': '{1} به {2} واگذار شد',
  'There is no panel {#}.': 'پنل {1} وجود ندارد.',
  'kind must be one of: {}.': 'نوع پنل باید یکی از این‌ها باشد: {1}.',
  'Leave the login out of the address: it has its own fields.':
    'نام کاربری و رمز را در نشانی ننویسید: فیلد جداگانه دارند.',
  'Added the panel {}': 'پنل {1} افزوده شد',
  'Changed the panel {}: {+}': 'پنل {1} تغییر کرد: {2}',
  '{} still has configs. Delete them first.': '{1} هنوز کانفیگ دارد. ابتدا آن‌ها را حذف کنید.',
  'A purchase may have reached {}. It must be read once more.':
    'شاید خریدی به {1} رسیده باشد. باید یک بار دیگر خوانده شود.',
  'Removed the panel {}': 'پنل {1} حذف شد',
  '{} has been down for over {#} minutes': '{1} بیش از {2} دقیقه است که در دسترس نیست',
  '{} cannot be read: {?}': '{1} خوانده نمی‌شود: {2}',
  '{} is back': '{1} دوباره در دسترس است',
  'Tallywire is closing.': 'Tallywire در حال بسته شدن است.',
  'The database connection broke.': 'اتصال پایگاه داده قطع شد.',
  "Enter this panel's password again.": 'رمز این پنل را دوباره وارد کنید.',
  'The panel address should look like https://panel.example:8000.':
    'نشانی پنل باید مانند https://panel.example:8000 باشد.',
  "The panel's certificate is not trusted ({}). Its SHA-256 fingerprint is {}. Save that fingerprint only if it matches the certificate on your server.":
    'گواهی پنل معتبر شناخته نمی‌شود ({1}). اثر انگشت SHA-256 آن {2} است. این اثر انگشت را فقط وقتی ذخیره کنید که با گواهی سرورتان یکی باشد.',
  "The panel's certificate is not the pinned one. Its SHA-256 fingerprint is {}. Save that fingerprint only if it matches the certificate on your server.":
    'گواهی پنل همان گواهی ذخیره‌شده نیست. اثر انگشت SHA-256 آن {1} است. این اثر انگشت را فقط وقتی ذخیره کنید که با گواهی سرورتان یکی باشد.',
  'A SHA-256 fingerprint has 64 hexadecimal digits.': 'اثر انگشت SHA-256 از 64 رقم هگزادسیمال تشکیل می‌شود.',
  'A certificate fingerprint needs an address that starts with https://.':
    'اثر انگشت گواهی به نشانی‌ای نیاز دارد که با \u2066https://\u2069 آغاز شود.',
  'The panel sent an impossible number in {}. Correct it on the panel.':
    'پنل در {1} عددی ناممکن فرستاد. آن را روی پنل اصلاح کنید.',
  'that name was not found': 'آن نام پیدا نشد',
  'that name could not be looked up': 'جست‌وجوی آن نام ممکن نشد',
  'the connection was refused': 'اتصال رد شد',
  'the connection was closed before a full reply': 'اتصال پیش از پاسخ کامل بسته شد',
  'there is no route to it': 'مسیری به آن وجود ندارد',
  'it did not answer in time': 'به‌موقع پاسخ نداد',
  'it does not speak HTTPS on that port': 'روی آن پورت HTTPS ندارد',
  'the cause is unknown': 'علت نامعلوم است',
  'its reply is not HTTP': 'پاسخش HTTP نیست',
  'it wants a valid username and password': 'نام کاربری و رمز معتبر می‌خواهد',
  'it answered HTTP {}': 'پاسخش HTTP {1} بود',
  'it did not answer within {#} seconds': 'ظرف {1} ثانیه پاسخ نداد',
  'The panel had an internal error (HTTP 500). Its log has the cause.':
    'پنل خطای داخلی داد (HTTP 500). علت در لاگ آن است.',
  'The address redirects to {}. If the panel moved, change its address.':
    'نشانی به {1} هدایت می‌شود. اگر پنل جابه‌جا شده، نشانی‌اش را تغییر دهید.',
  'The server in front of the panel cannot reach it (HTTP {}).':
    'سرور جلوی پنل به آن دسترسی ندارد (HTTP {1}).',
  'The address answered with a page that is not from the panel (HTTP {}). Check the address, the panel kind and any firewall.':
    'پاسخ این نشانی صفحه‌ای است که از پنل نیست (HTTP {1}). نشانی، نوع پنل و فایروال را بررسی کنید.',
  'The address answered with data that this kind of panel does not send (HTTP {}). Check the address, the panel kind and any firewall.':
    'پاسخ این نشانی داده‌ای است که این نوع پنل نمی‌فرستد (HTTP {1}). نشانی، نوع پنل و فایروال را بررسی کنید.',
  'The panel has no user of that name.': 'پنل کاربری با این نام ندارد.',
  'The panel rejected the login: {}.': 'پنل ورود را نپذیرفت: {1}.',
  'The panel already has a user of that name.': 'پنل از قبل کاربری با این نام دارد.',
  'The panel does not let this admin do that: {}.': 'پنل به این ادمین اجازهٔ این کار را نمی‌دهد: {1}.',
  'The panel refused: {}.': 'پنل نپذیرفت: {1}.',
  'The panel had an internal error: {}.': 'پنل خطای داخلی داد: {1}.',
  'The panel rejected the username or password.': 'پنل نام کاربری یا رمز را نپذیرفت.',
  '{?} Correct the login; the same one is tried only every {#} minutes.':
    '{1} اطلاعات ورود را اصلاح کنید؛ همین اطلاعات فقط هر {2} دقیقه یک بار امتحان می‌شود.',
  'The panel asked for fewer requests. The next can go in {#} s.':
    'پنل درخواست‌های کمتری خواسته است. درخواست بعدی {1} ثانیهٔ دیگر فرستاده می‌شود.',
  'The panel reports {#} users; at most {#} can be listed.':
    'پنل {1} کاربر گزارش می‌کند؛ حداکثر {2} کاربر را می‌توان فهرست کرد.',
  'The proxy address should look like http://127.0.0.1:8080 or socks5://127.0.0.1:1080.':
    'نشانی پراکسی باید مانند http://127.0.0.1:8080 یا socks5://127.0.0.1:1080 باشد.',
  'Could not connect through the proxy at {}: {?}.': 'اتصال از طریق پراکسی {1} ممکن نشد: {2}.',
  "The panel's reply is larger than {#} MB.": 'پاسخ پنل از {1} مگابایت بزرگ‌تر است.',
  'Could not reach the panel at {}: {?}.': 'دسترسی به پنل در {1} ممکن نشد: {2}.',
  'The connection to the panel was closed.': 'اتصال به پنل بسته شد.',
  'The panel has no user named {}.': 'پنل کاربری به نام {1} ندارد.',
  'The panel already has a user named {}.': 'پنل از قبل کاربری به نام {1} دارد.',
  'The panel has no {+} {#} that this admin may use.':
    'پنل {1} {2} را ندارد یا این ادمین اجازهٔ استفاده از آن را ندارد.',
  'The user would have no {+} to connect through.': 'کاربر هیچ {1} برای اتصال نخواهد داشت.',
  'A traffic limit of {#} bytes cannot be set on a panel.':
    'سقف ترافیک {1} بایت را نمی‌توان روی پنل تنظیم کرد.',
  'An expiry before 1970 or after 9998 cannot be set on a panel.':
    'انقضای پیش از 1970 یا پس از 9998 میلادی را نمی‌توان روی پنل تنظیم کرد.',
};
