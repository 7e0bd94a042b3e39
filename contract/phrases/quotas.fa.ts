import type english from './quotas.ts';

export default {
  'quotas.noRoomInParent':
    '{{name}} فقط {{room, bytes}} سهمیه برای واگذاری دارد و این کار به {{needed, bytes}} نیاز دارد.',
  'quotas.suspendedTitle': '{{name}} تعلیق شد',
  'quotas.suspendedDetail': '{{sentence, phrase}}. کانفیگ‌های آزادش تا شارژ دوباره خاموش می‌مانند.',
  'quotas.usedUp': '{{name}} تعلیق شد: {{usedBytes, bytes}} از {{quotaBytes, bytes}} را مصرف کرده است',
  'quotas.windowEnded': '{{name}} تعلیق شد: بازه‌اش پایان یافته است',
  'quotas.recovered': '{{name}} دوباره سهمیه دارد',
  'quotas.oversellingAllowed': 'فروش بیش از سهمیه برای {{name}} مجاز شد',
  'quotas.oversellingForbidden': 'فروش بیش از سهمیه برای {{name}} ممنوع شد',
  'quotas.mayNotOversell':
    '{{name}} نمی‌تواند بیش از ماندهٔ سهمیه‌اش ترافیک تعهد کند. هنوز {{room, bytes}} قابل واگذاری است.',
  'quotas.limitsSet': 'برای {{username}} {{terms, andChain}} تعیین شد',
  'quotas.anExpiry': 'انقضای {{day, day}}',
  'quotas.aLimit': 'سقف {{trafficBytes, bytes}}',
  'quotas.limitOrExpiry': 'سقف ترافیک، انقضا یا هر دو را وارد کنید.',
  'quotas.limitsFromPlan': 'محدودیت‌های {{username}} از پلن آن می‌آید.',
  'quotas.configCreated': '{{username}} با {{trafficBytes, bytes}} ساخته شد',
  'quotas.noneLeft': 'سهمیهٔ {{name}} تمام شده است.',
  'quotas.buysPlans': '{{name}} پلن می‌خرد و سهمیهٔ ترافیک ندارد.',
  'quotas.tooManyActive': '{{name}} به سقف {{max, number}} کانفیگ فعال رسیده است.',
  'quotas.expiryBeyondWindow': 'انقضا باید درون بازهٔ {{name}} باشد که در {{end, day}} پایان می‌یابد.',
  'quotas.expiryInPast': 'انقضا باید در آینده باشد.',
  'quotas.forgiven': '{{forgiven, bytes}} از مصرف {{name}} بخشیده شد',
  'quotas.usedOnly': '{{name}} فقط {{usedBytes, bytes}} مصرف کرده است.',
  'quotas.windowStartedFor':
    'بازهٔ تازهٔ {{name}} آغاز شد: {{quotaBytes, bytes}} تا {{day, day}}، به مبلغ {{price, money}}',
  'quotas.windowStarted': 'بازهٔ تازهٔ {{name}} آغاز شد: {{quotaBytes, bytes}} تا {{day, day}}',
  'quotas.setFor': 'سهمیهٔ {{name}} تعیین شد: {{quotaBytes, bytes}} تا {{day, day}}، به مبلغ {{price, money}}',
  'quotas.set': 'سهمیهٔ {{name}} تعیین شد: {{quotaBytes, bytes}} تا {{day, day}}',
  'quotas.saleNote': 'سهمیهٔ {{quotaBytes, bytes}} تا {{day, day}}',
  'quotas.notTrafficReseller': '{{name}} پلن می‌خرد. ابتدا آن را نمایندهٔ ترافیکی کنید.',
  'quotas.noneToGive': 'شما خودتان سهمیه ندارید، پس فقط مدیر می‌تواند سهمیه بدهد.',
  'quotas.tooLarge': 'سهمیه نمی‌تواند از {{maxBytes, bytes}} بیشتر شود.',
  'quotas.totalOrAddition': 'یا سهمیهٔ کل را بدهید یا مقداری که افزوده شود.',
  'quotas.givenToChildren':
    '{{name}} {{given, bytes}} به زیرنمایندگانش داده است. ابتدا سهمیهٔ آن‌ها را کم کنید.',
} satisfies Record<keyof typeof english, string>;
