/** What only one kind of panel or router says. */
export default {
  'The panel accepted the client but does not show it.': 'پنل کلاینت را پذیرفت اما آن را نشان نمی‌دهد.',
  'A 3x-ui name cannot hold a space or a slash, or end in ~ and a number.':
    'نام در \u20663x-ui\u2069 نمی‌تواند فاصله یا اسلش داشته باشد یا به ~ و یک عدد ختم شود.',
  'The panel has no inbound number {#}.': 'پنل اینباند شمارهٔ {1} ندارد.',
  'The client would have no inbound to connect through.': 'کلاینت هیچ اینباندی برای اتصال نخواهد داشت.',
  'The keys of a WireGuard or MTProto client must be replaced on the panel.':
    'کلیدهای کلاینت WireGuard یا MTProto باید روی خود پنل عوض شود.',
  "The panel's API cannot do that to a client with a slash or a space in its name or password. Change it on the panel.":
    'API پنل این کار را برای کلاینتی که در نام یا رمزش اسلش یا فاصله دارد انجام نمی‌دهد. آن را روی پنل تغییر دهید.',
  'The panel has no client of that name.': 'پنل کلاینتی با این نام ندارد.',
  'The panel already has a client of that name.': 'پنل از قبل کلاینتی با این نام دارد.',
  'The panel does not accept its own login (HTTP {}).': 'پنل نشست خودش را نمی‌پذیرد (HTTP {1}).',
  'The panel reported: {}.': 'پنل گزارش داد: {1}.',
  'The panel asks for a two-factor code. Connect it with an API token, which needs none.':
    'پنل کد دومرحله‌ای می‌خواهد. آن را با توکن API وصل کنید که به کد نیاز ندارد.',
  'The panel asks for a two-factor code. Switch that off, or upgrade it to version 3.3 and use an API token.':
    'پنل کد دومرحله‌ای می‌خواهد. ورود دومرحله‌ای را خاموش کنید، یا پنل را به نسخهٔ 3.3 ارتقا دهید و از توکن API استفاده کنید.',
  'An API token needs 3x-ui 3.3 or later. Check the address, or connect with a username and a password.':
    'توکن API به \u20663x-ui 3.3\u2069 یا بالاتر نیاز دارد. نشانی را بررسی کنید یا با نام کاربری و رمز عبور وصل شوید.',
  'The panel rejected the API token.': 'پنل توکن API را نپذیرفت.',
  'An API token has only Latin letters, digits and signs, and no spaces.':
    'توکن API فقط حرف لاتین، رقم و نشانه دارد و فاصله ندارد.',
  'The panel sent a user whose {} cannot be read. Correct it on the panel.':
    'پنل کاربری فرستاد که مقدار {1} آن خوانده نمی‌شود. آن را روی پنل اصلاح کنید.',
  'This kind of panel cannot start a term at first use.':
    'این نوع پنل نمی‌تواند مدت را از اولین اتصال آغاز کند.',
  'This kind of panel cannot be given a schedule of resets.':
    'برای این نوع پنل نمی‌توان صفر کردن دوره‌ای مصرف را تعیین کرد.',
  'A term that starts at first use lasts from a second to 68 years.':
    'مدتی که از اولین اتصال آغاز می‌شود باید از یک ثانیه تا 68 سال باشد.',
  'The next plan to put back is not one that this panel gave.':
    'پلن بعدی‌ای که باید برگردانده شود از این پنل نیامده است.',
  'Marzneshin cannot delete a user named "expired".':
    'Marzneshin نمی‌تواند کاربری به نام «expired» را حذف کند.',
  '{} has no {} of its own. Give it one on the panel.': '{1} مقدار {2} ندارد. آن را روی پنل تعیین کنید.',
  'The address has a % that is not followed by a character code.':
    'نشانی نویسهٔ % دارد که پس از آن کد نویسه نیامده است.',
  "The address of FreeRADIUS's database should look like postgres://db.example:5432/radius.":
    'نشانی پایگاه دادهٔ FreeRADIUS باید مانند postgres://db.example:5432/radius باشد.',
  'The address takes only the options sslmode and disconnect_port.':
    'نشانی فقط گزینه‌های sslmode و disconnect_port را می‌پذیرد.',
  'sslmode is disable or verify-full.': 'مقدار sslmode باید disable یا verify-full باشد.',
  'disconnect_port is a number from 1 to 65535.': 'مقدار disconnect_port عددی از 1 تا 65535 است.',
  'A database cannot be reached through a proxy.': 'اتصال به پایگاه داده از طریق پراکسی ممکن نیست.',
  "A database's certificate cannot be pinned.": 'گواهی پایگاه داده را نمی‌توان با اثر انگشت ثابت کرد.',
  'A FreeRADIUS name is up to 64 letters, digits or _ - . with no two dots in a row and none at the end.':
    'نام در FreeRADIUS حداکثر 64 حرف، رقم یا \u2066_ - .\u2069 است، بدون دو نقطهٔ پیاپی و بدون نقطه در پایان.',
  'FreeRADIUS cannot hold an expiry after 2105.': 'FreeRADIUS انقضای پس از 2105 میلادی را نمی‌پذیرد.',
  'A FreeRADIUS password is 1 to 128 ASCII characters, without quotes or backslashes.':
    'رمز در FreeRADIUS از 1 تا 128 نویسهٔ ASCII است، بدون گیومه و بک‌اسلش.',
  'A speed is a whole number of kbit/s above zero.': 'سرعت باید عددی صحیح و بیشتر از صفر به kbit/s باشد.',
  "FreeRADIUS's database cannot be reached: {?}.": 'پایگاه دادهٔ FreeRADIUS در دسترس نیست: {1}.',
  "FreeRADIUS's database cannot be reached: no answer.": 'پایگاه دادهٔ FreeRADIUS در دسترس نیست: پاسخی نیامد.',
  'The database rejected the login: {}.': 'پایگاه داده ورود را نپذیرفت: {1}.',
  "This is not FreeRADIUS's database: {}.": 'این پایگاه دادهٔ FreeRADIUS نیست: {1}.',
  'The database login lacks a right: {}.': 'کاربر پایگاه داده یکی از مجوزها را ندارد: {1}.',
  'The database answered: {}.': 'پایگاه داده پاسخ داد: {1}.',
  'The connection to the database was closed.': 'اتصال به پایگاه داده بسته شد.',
  'no answer in {#} s': 'ظرف {1} ثانیه پاسخی نیامد',
  'the connection was closed': 'اتصال بسته شد',
  'FreeRADIUS has no subscriber named {}.': 'FreeRADIUS مشترکی به نام {1} ندارد.',
  'FreeRADIUS already has a subscriber named {}.': 'FreeRADIUS از قبل مشترکی به نام {1} دارد.',
  'A FreeRADIUS subscriber has no link to replace.': 'مشترک FreeRADIUS لینکی برای تعویض ندارد.',
  'The panel fails on more than {#} of its users. Its log has the cause.':
    'پنل روی بیش از {1} کاربرش خطا می‌دهد. علت در لاگ آن است.',
  'The panel has no inbound named "{}".': 'پنل اینباندی به نام «{1}» ندارد.',
  'The user would have no inbound to connect through.': 'کاربر هیچ اینباندی برای اتصال نخواهد داشت.',
  'A name on Marzneshin has 3 to 32 small letters, digits or underscores, and is not "expired".':
    'نام در Marzneshin از 3 تا 32 حرف کوچک لاتین، رقم یا زیرخط است و نمی‌تواند «expired» باشد.',
  'The delete did not reach the panel.': 'درخواست حذف به پنل نرسید.',
  'A new subscriber needs a password.': 'مشترک تازه به رمز عبور نیاز دارد.',
  'A subscriber on a router has no link to replace.': 'مشترک روی روتر لینکی برای تعویض ندارد.',
  'Another subscriber on the router has the address {}.': 'مشترک دیگری روی روتر نشانی {1} را دارد.',
  'An address on a router should look like 192.0.2.10.': 'نشانی روی روتر باید مانند 192.0.2.10 باشد.',
  'A subscriber needs a password.': 'مشترک به رمز عبور نیاز دارد.',
  'A speed on a router is a whole number of kbit/s above zero.':
    'سرعت روی روتر باید عددی صحیح و بیشتر از صفر به kbit/s باشد.',
  'A subscriber needs a profile.': 'مشترک به پروفایل نیاز دارد.',
  'The router has no PPP profile named {}.': 'روتر پروفایل PPP به نام {1} ندارد.',
  'Its group needs the read, write, api and rest-api policies, and test for the WAN check.':
    'گروه آن به مجوزهای read، write، api و rest-api نیاز دارد و برای بررسی WAN به test.',
  'The router has no subscriber of that name.': 'روتر مشترکی با این نام ندارد.',
  'The router already has a subscriber of that name.': 'روتر از قبل مشترکی با این نام دارد.',
  "The router rejected the login. Check the password, the user's allowed address and its rest-api policy.":
    'روتر ورود را نپذیرفت. رمز، نشانی مجاز کاربر و مجوز rest-api آن را بررسی کنید.',
  'The router does not let this user do that. {*}': 'روتر به این کاربر اجازهٔ این کار را نمی‌دهد. {1}',
  'The router did not finish the request: {}.': 'روتر درخواست را به پایان نرساند: {1}.',
  'The router refused a value, or this user may not write. {*}':
    'روتر یکی از مقادیر را نپذیرفت یا این کاربر اجازهٔ نوشتن ندارد. {1}',
  'The router refused: {}.': 'روتر نپذیرفت: {1}.',
  'FreeRADIUS needs an IPv4 address, which {} is not.': 'FreeRADIUS به نشانی IPv4 نیاز دارد و {1} چنین نیست.',
};
