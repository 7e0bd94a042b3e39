import { leftToRight, rightToLeft, type Locale } from './locale.ts';

export interface Strings {
  [key: string]: string | Strings;
}

const NUMBER_IN_CONTEXT = /(?:[a-z]+ )?[\w.,:+-]*\d[\w.,:+-]*/gi;
/** `SHA-256`, `Node 22`, `127.0.0.1` and `1250,50` are to be typed or looked for as they stand. */
const LITERAL = /[a-z]|\d[.,:]\d/i;

function withDigits(text: string, locale: Locale): string {
  return text.replace(NUMBER_IN_CONTEXT, (found) => {
    const isPhone = /^\+\d{7}/.test(found);
    if (isPhone) return found.replace(/\+\d+/, leftToRight);
    return LITERAL.test(found) ? found : locale.digits(found);
  });
}

/** Marks a sentence that starts with a Latin word, or that has no word besides its values. */
function withDirection(text: string): string {
  const words = text.replace(/{{.*?}}/g, '');
  const isPhrase = /[\u0621-\u06d3]|}}.+{{/.test(text);
  return isPhrase && !/^\P{L}*[\u0621-\u06d3]/u.test(words) ? rightToLeft(text) : text;
}

/** Translated strings as they are shown, in the reader's digits. */
export function prepareTranslation(strings: Strings, locale: Locale): Strings {
  const prepared: Strings = {};
  for (const [key, value] of Object.entries(strings)) {
    const shown =
      typeof value === 'string'
        ? withDirection(withDigits(value, locale))
        : prepareTranslation(value, locale);
    prepared[key] = shown;
    // Persian takes its singular for zero too, and a singular may have its 1 written out.
    if (key.endsWith('_other')) prepared[key.replace(/other$/, 'zero')] = shown;
  }
  return prepared;
}
