import type english from './cards.ts';

export default {
  'cards.saleNote': '{{plan}}، کارت {{id, number}} · {{username}}',
  'cards.missingBatch': 'دستهٔ {{id, number}} وجود ندارد.',
  'cards.notUnused': 'کارت {{id, number}} {{state, phrase}}.',
  'cards.wasVoided': 'باطل شده است',
  'cards.alreadyUsed': 'قبلاً استفاده شده است',
  'cards.beingRedeemed': 'در حال استفاده و منتظر پنل است',
  'cards.codesLocked':
    'این کدها با کلید رایانهٔ دیگری قفل شده‌اند. کارت‌های چاپ‌شده همچنان کار می‌کنند؛ برای چاپ تازه، دسته را باطل و دستهٔ دیگری صادر کنید.',
  'cards.issuedHolding':
    '{{cards, phrase}} برای {{plan}} صادر و {{total, money}} از اعتبار {{owner}} مسدود شد',
  'cards.issued': '{{cards, phrase}} برای {{plan}} صادر شد',
  'cards.totalTooLarge': 'جمع قیمت این کارت‌ها از ظرفیت دفاتر بیشتر است.',
  'cards.trialNotRenewed': '{{name}} آزمایشی است و پلن آزمایشی تمدید نمی‌شود.',
  'cards.redeemed': '{{username}} با کارت {{id, number}} روی {{plan}} تمدید شد',
  'cards.onAnotherPlan': 'و {{username}} هنوز روی پلن دیگری فعال است',
  'cards.forBooksOnly': 'که فقط برای ثبت در دفاتر است',
  'cards.noPlanToRenew': 'و {{username}} پلنی برای تمدید ندارد',
  'cards.doesNotFit': 'این کارت برای {{plan}} است {{why, phrase}}.',
  'cards.unknownCode': 'فروشندهٔ {{username}} کارتی با این کد ندارد. بررسی کنید اشتباه تایپ نشده باشد.',
  'cards.codeForm':
    'هر کد {{length, number}} حرف و رقم دارد و هرگز شامل \u20660, 1, B, G, I, L, O, S, U, Z\u2069 نیست.',
  'cards.noneUnused': 'دستهٔ {{id, number}} کارت استفاده‌نشده ندارد.',
  'cards.numbered': 'کارت {{id, number}}',
  'cards.missing': 'کارت {{id, number}} وجود ندارد.',
  'cards.voidedReleasing': '{{cards, phrase}} از پلن {{plan}} باطل و {{released, money}} آزاد شد',
  'cards.voided': '{{cards, phrase}} از پلن {{plan}} باطل شد',
  'cards.count_one': '1 کارت',
  'cards.count_other': '{{count, number}} کارت',
} satisfies Record<keyof typeof english, string>;
