export default {
  '{} was renamed to {} on its panel': '{1} روی پنلش به {2} تغییر نام داد',
  'Left {} on, as another copy of these books has used its panel':
    '{1} فعال ماند، چون نسخهٔ دیگری از این دفاتر با پنلش کار کرده است',
  'Left {} on, as another copy of these books has used its panel.':
    '{1} فعال ماند، چون نسخهٔ دیگری از این دفاتر با پنلش کار کرده است.',
  '{} was already gone from its panel': '{1} از پیش روی پنلش نبود',
  'Left {} on its panel, as another config stands for it too':
    '{1} روی پنلش ماند، چون کانفیگ دیگری هم به همان کاربر وصل است',
  '{} is missing from its panel. The operator can create it there again.':
    '{1} روی پنلش نیست. مدیر می‌تواند آن را دوباره بسازد.',
  '{} has no user on a panel to leave there.': '{1} روی هیچ پنلی کاربری ندارد که همان‌جا بماند.',
  'Released {}, and left its user on the panel as it is': '{1} رها شد و کاربرش روی پنل دست‌نخورده ماند',
  '{} fits no plan. Change it to a plan instead.':
    '{1} به هیچ پلنی نمی‌خورد. به‌جای این کار، آن را به یک پلن تغییر دهید.',
  '{} fits no plan, so only the operator can reset its usage.':
    '{1} به هیچ پلنی نمی‌خورد، پس فقط مدیر می‌تواند مصرفش را صفر کند.',
  'Keeps its terms from {}, which do not fit {}.': 'شرایطش را از {1} نگه می‌دارد، که با {2} نمی‌خواند.',
  'This address and login are already connected, as {}.':
    'این نشانی با همین ورود از پیش با نام {1} وصل شده است.',
  'Give a token or a password, and not both.': 'یا توکن بدهید یا گذرواژه، نه هر دو.',
  '{} takes a username and a password, and no token.': '{1} نام کاربری و گذرواژه می‌گیرد، نه توکن.',
  'A plan that resets its traffic needs a traffic limit.':
    'پلنی که مصرفش دوره‌ای صفر می‌شود باید حجم داشته باشد.',
  '{} starts at first use or resets its traffic, which only a panel can do.':
    '{1} از اولین اتصال شروع می‌شود یا مصرفش دوره‌ای صفر می‌شود، و این فقط روی پنل شدنی است.',
  '{} starts at first use, which {} cannot do.': '{1} از اولین اتصال شروع می‌شود و {2} این امکان را ندارد.',
  '{} resets its traffic on a schedule, which {} cannot do for one user.':
    'مصرف {1} دوره‌ای صفر می‌شود و {2} نمی‌تواند این کار را برای یک کاربر بکند.',
  '{} needs a panel that enforces limits, and {} is told not to.':
    '{1} پنلی می‌خواهد که محدودیت‌ها را اعمال کند، و این کار در {2} خاموش است.',
  'Extended {} by a day, from its first use': 'مدت {1} یک روز افزایش یافت، از اولین اتصال',
  'Extended {} by {#} days, from its first use': 'مدت {1} {2} روز افزایش یافت، از اولین اتصال',
  'It was priced on terms that {} does not have.': 'قیمتش بر پایهٔ شرایطی بود که {1} ندارد.',
  '{} has used more than the quote allowed for.':
    '{1} بیش از آنچه در قیمت اعلام‌شده حساب شده بود مصرف کرده است.',
  'The price has risen to {#}, which is more than the funds.':
    'قیمت به {1} رسیده است که از موجودی بیشتر است.',
  'The request to {*} could not be cancelled, as the panel already had it':
    'درخواست {1} لغو نشد، چون پنل آن را انجام داده بود',
  'A reseller can have {#} changes waiting for the panels. Let some finish first.':
    'هر نماینده می‌تواند {1} تغییر در انتظار پنل‌ها داشته باشد. بگذارید چندتا تمام شود.',
  'Give either quotaBytes or addBytes.': 'یا سهمیهٔ کل را بدهید یا مقداری که افزوده شود.',
  'A quota cannot pass {#}.': 'سهمیه نمی‌تواند از {1} بیشتر شود.',
};
