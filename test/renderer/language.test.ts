import { afterEach, expect, test } from 'vitest';
import { i18n } from '../../renderer/base/text/i18n.ts';
import { localeOf } from '../../renderer/base/text/locale.ts';
import { preferences, resolvePreferences, setPreferences } from '../../renderer/base/text/preferences.ts';
import { prepareTranslation } from '../../renderer/base/text/translation.ts';

const english = { language: 'en', calendar: 'gregory', digits: 'latn' };
const persian = { language: 'fa', calendar: 'persian', digits: 'arabext' };
const ltr = (text) => `\u2066${text}\u2069`;
const isolated = (text) => `\u2068${text}\u2069`;

function translate(strings, choices, key, values) {
  setPreferences(choices);
  const shown = choices.language === 'fa' ? prepareTranslation(strings, localeOf(preferences())) : strings;
  i18n.addResourceBundle(choices.language, 'sample', shown);
  return i18n.t(key, { ...values, lng: choices.language, ns: 'sample' });
}

afterEach(() => setPreferences(english));

test("the system's first known language decides until the reader chooses", () => {
  expect(resolvePreferences({}, ['de', 'fa-IR', 'en'])).toEqual(persian);
  expect(resolvePreferences({}, ['de'])).toEqual(english);
  expect(resolvePreferences({ language: 'en' }, ['fa'])).toEqual(english);
  expect(resolvePreferences({ language: 'fa', digits: 'latn' }, [])).toEqual({ ...persian, digits: 'latn' });
  expect(resolvePreferences({ language: 'xx', calendar: 7 }, ['fa'])).toEqual(persian);
});

test('money and sizes take Persian digits and unit names, with the sign kept at the figure', () => {
  const { moneyIn, bytes, usage } = localeOf(persian);
  expect(moneyIn(-250_000, { unit: 'Toman', decimals: 0 })).toBe(`${ltr('−۲۵۰٬۰۰۰')} تومان`);
  expect(moneyIn(125_050, { unit: 'USD', decimals: 2 })).toBe(ltr('$۱٬۲۵۰٫۵۰'));
  expect(bytes(1.5 * 2 ** 30)).toBe('۱٫۵ گیگابایت');
  expect(usage(3 * 2 ** 30, 50 * 2 ** 30)).toEqual({ used: '۳', limit: '۵۰ گیگابایت' });
  expect(usage(3, 50 * 2 ** 30).used).toBe('۳ بایت');
  expect(localeOf({ ...persian, digits: 'latn' }).bytes(1.5 * 2 ** 30)).toBe('1.5 گیگابایت');
});

test("a sentence's numbers take the reader's digits, and its names, addresses and codes do not", () => {
  const strings = { text: '30 روز، {{count, number}} {{id}} {{name}} 127.0.0.1 SHA-256 +14155550100' };
  expect(translate(strings, persian, 'text', { count: 1200, id: 1200, name: 'shop_12' })).toBe(
    `۳۰ روز، ۱٬۲۰۰ ۱۲۰۰ ${isolated('shop_12')} 127.0.0.1 SHA-256 ${ltr('+14155550100')}`,
  );
});

test('English isolates only a name that runs right to left', () => {
  const strings = { text: '{{from}} to {{to}}' };
  expect(translate(strings, english, 'text', { from: 'Harbor', to: 'سارا' })).toBe(
    `Harbor to ${isolated('سارا')}`,
  );
});

test('Persian text that starts with no Persian word is still marked as right to left', () => {
  const strings = { latin: 'Tallywire اجرا شد', values: '{{a}}، {{b}}', name: 'API' };
  expect(translate(strings, persian, 'latin')).toBe('\u200fTallywire اجرا شد');
  expect(translate(strings, persian, 'values', { a: 1, b: 2 })).toBe('\u200f۱، ۲');
  expect(translate(strings, persian, 'name')).toBe('API');
  expect(localeOf(persian).series('a', null, 'b')).toBe(`\u200f${isolated('a')}، ${isolated('b')}`);
});

test('no rows are not called one row in Persian', () => {
  const strings = { rows_one: '1 ردیف', rows_other: '{{count}} ردیف' };
  expect(translate(strings, persian, 'rows', { count: 0 })).toBe('۰ ردیف');
});
