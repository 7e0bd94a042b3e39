import { formatAmount, formatBytes, type Unit } from '../../../contract/figures.ts';
import { usePreferences, type Preferences } from './preferences.ts';

const PERSIAN_ZERO = 0x06f0;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** A unit that is not here, such as a currency's code, is shown as the books have it. */
const persianUnits = new Map(
  Object.entries({
    B: 'بایت',
    KB: 'کیلوبایت',
    MB: 'مگابایت',
    GB: 'گیگابایت',
    TB: 'ترابایت',
    PB: 'پتابایت',
    Toman: 'تومان',
    IRR: 'ریال',
    credits: 'اعتبار',
    days: 'روز',
    units: 'واحد',
    licences: 'لایسنس',
    licenses: 'لایسنس',
  }),
);

/** Keeps a sign beside its digits in right-to-left text. */
export const leftToRight = (text: string) => `\u2066${text}\u2069`;

/** A cell takes its direction from its first letter outside any isolate. This mark counts as one. */
export const rightToLeft = (text: string) => `\u200f${text}`;

function createLocale({ language, calendar, digits }: Preferences) {
  const tag = `${language}-u-ca-${calendar}-nu-${digits}`;
  const isPersian = language === 'fa';
  const grouped = new Intl.NumberFormat(tag);
  const percent = new Intl.NumberFormat(tag, { style: 'percent' });
  const unitName = (unit: string) => (isPersian && persianUnits.get(unit)) || unit;
  const bytes = (count: number) => formatBytes(count, tag).replace(/[A-Z]+$/, unitName);
  const isolate = (text: string) =>
    text !== '' && (isPersian || RIGHT_TO_LEFT.test(text)) ? `\u2068${text}\u2069` : text;

  return {
    /** For `Intl`. It carries the calendar and the digits. */
    tag,
    direction: isPersian ? 'rtl' : 'ltr',
    unitName,
    number: (value: number) => grouped.format(value),
    percent: (share: number) => percent.format(share),
    bytes,
    /** For "3 GB of 50 GB". Persian's unit names are long, so it names a shared one once. */
    usage: (used: number, limit: number) => {
      const [part, whole] = [bytes(used), bytes(limit)];
      return { used: isPersian ? part.replace(whole.replace(/\S+/, ''), '') : part, limit: whole };
    },
    /** Changes only the digits, as an id or a year needs. */
    digits: (text: string | number) =>
      digits === 'latn'
        ? String(text)
        : String(text).replace(/\d/g, (digit) => String.fromCharCode(PERSIAN_ZERO + Number(digit))),
    /** Keeps a name from reordering the sentence around it. */
    isolate,
    /** Short facts on one line, less the empty ones. Beside Persian digits a dot would read as a zero. */
    series(...parts: (string | false | null | undefined)[]) {
      const shown = parts.flatMap((part) => (part ? isolate(part) : []));
      return isPersian && shown.length > 0 ? rightToLeft(shown.join('، ')) : shown.join(' · ');
    },
    moneyIn(amount: number, { unit, decimals }: Unit) {
      const text = formatAmount(amount, { unit: unitName(unit), decimals }, tag);
      return isPersian ? text.replaceAll('\u200e', '').replace(/^[^ ]+/, leftToRight) : text;
    },
  };
}

export type Locale = ReturnType<typeof createLocale>;

const locales = new Map<string, Locale>();

export function localeOf(preferences: Preferences): Locale {
  const key = `${preferences.language} ${preferences.calendar} ${preferences.digits}`;
  const locale = locales.get(key) ?? createLocale(preferences);
  locales.set(key, locale);
  return locale;
}

/** The formats that need no open books. With books, `useFormat` has these and more. */
export const useLocale = () => localeOf(usePreferences());
