import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatAmount } from '../../contract/money.ts';
import { catalogue, persianFor } from '../../contract/persian/index.ts';
import { isolate, SLOT, withoutIsolates } from '../../contract/translator.ts';

const translate = persianFor({ calendar: 'persian', digits: 'arabext' });
const plain = (text: string) => withoutIsolates(translate(text));

test("figures and days take the reader's digits and calendar, and names stay as they are", () => {
  const sentence = 'Extended shop_12 by 30 days, to 2026-03-21';
  expect(plain(sentence)).toBe('مدت shop_12 ۳۰ روز افزایش یافت، تا ۱ فروردین ۱۴۰۵');
  expect(translate(sentence)).toContain(isolate('shop_12'));
  const inLatin = persianFor({ calendar: 'gregory', digits: 'latn' });
  expect(withoutIsolates(inLatin(sentence))).toBe('مدت shop_12 30 روز افزایش یافت، تا 21 مارس 2026');
  expect(plain('Withdrew 250,000 Toman from Reza')).toBe('۲۵۰٬۰۰۰ تومان از Reza برداشت شد');
});

test("a gateway's error is translated with the full stop that it is stored with", () => {
  expect(plain('The receiver answered HTTP 400.')).toBe('پاسخ گیرنده HTTP 400 بود.');
  expect(plain('Ultramsg did not say whether it has the message.')).toMatch(/^Ultramsg نگفت .+\.$/);
  expect(plain('Added 10 GB to a1')).toBe('۱۰ گیگابایت به a1 افزوده شد');
});

test('an amount is known in every currency', () => {
  const units = [...Intl.supportedValuesOf('currency'), 'days', 'تومان'];
  const sentences = units.map(
    (unit) => `Only ${formatAmount(-123_456, { unit, decimals: 2 })} is left to refund.`,
  );
  expect(sentences.filter((sentence) => translate(sentence) === sentence)).toEqual([]);
});

test('an example that must be typed keeps its Latin digits', () => {
  expect(plain('An address on a router should look like 192.0.2.10.')).toContain('192.0.2.10');
  expect(plain('at must be a date such as 2026-03-21.')).toContain('2026-03-21');
});

test('sentences inside and beside one another are all translated', () => {
  expect(plain('Sold a1 on Gold for $5.00 (pending on panel)')).toBe(
    'a1 با پلن Gold فروخته شد، به مبلغ $۵٫۰۰ (در انتظار پنل)',
  );
  expect(plain('Entry 4 is missing. Audit row 9 is missing.')).toBe(
    'سند ۴ وجود ندارد. ردیف رویداد ۹ وجود ندارد.',
  );
  expect(plain('Changed the credit limit, email of Dr. No')).toBe('سقف اعتبار و ایمیل Dr. No تغییر کرد');
});

test("a name or a note that reads like the core's own text is left alone", () => {
  expect(plain('Added the reseller Total')).toBe('نمایندهٔ Total افزوده شد');
  expect(plain('Deleted the customer Room for 2')).toBe('مشتری Room for 2 حذف شد');
  expect(plain('Suspended Sam: it has expired')).toBe('Sam تعلیق شد: it has expired');
  expect(plain('Deleted {1} $& {2}')).toBe('{1} $& {2} حذف شد');
  for (const note of ['Deleted Sam', 'Total', 'Seller', 'constructor'])
    expect(translate(note, 'note')).toBe(note);
  expect(withoutIsolates(translate('Refund of entry 7', 'note'))).toBe('بازپرداخت سند ۷');
});

test('every template is found again from the text that it makes', () => {
  const samples = { '': 'Ж', '#': '7', $: '$7.00', '*': 'Total', '?': 'Ж', '+': 'Ж' };
  const lost = Object.entries(catalogue.sentence).filter(([key, persian]) => {
    const shown = plain(key.replace(new RegExp(SLOT, 'g'), (_, kind) => samples[kind]));
    return !(persian.match(/\p{Script=Arabic}+/gu) ?? []).every((word) => shown.includes(word));
  });
  expect(lost).toEqual([]);
});

test('unknown text comes back unchanged, and any text gets an answer', () => {
  for (const text of ['', 'The moon is made of cheese.', 'x '.repeat(100_000)])
    expect(translate(text)).toBe(text);
  expect(translate('Closed the books through 2026-99-99')).toContain('۲۰۲۶-۹۹-۹۹');
  const pieces = Object.keys(catalogue.sentence).flatMap((key) => key.split(/\{.?\}/));
  const muddle = fc.tuple(
    fc.array(fc.constantFrom(...pieces, ' for $1', '. '), { maxLength: 6 }),
    fc.nat(300),
  );
  fc.assert(
    fc.property(muddle, ([parts, times]) => {
      const text = `${parts.join('a').repeat(times).slice(0, 3999)}.`;
      expect(translate(text)).not.toBe('');
    }),
    { seed: 1, numRuns: 100 },
  );
});
