import { createInstance, type FormatterModule } from 'i18next';
import type { Calendar } from '../calendars.ts';
import { formatAmount, formatBytes } from '../figures.ts';
import type { Language } from '../languages.ts';
import { english } from './english.ts';
import type { Format, Money, Phrase, Value } from './phrase.ts';
import { englishStyle, persianStyle, type Style } from './styles.ts';

export interface Reader {
  language: Language;
  calendar: Calendar;
  digits: 'latn' | 'arabext';
}

/** The core's phrases and codes, as one reader sees them. */
export interface Wording {
  /** Gives `itsEnglish` if there is no phrase, or if this version does not know its key or its values. */
  say: (said: Phrase | null | undefined, itsEnglish?: string) => string;
  /** A code in a cell, such as `change_service`. English, and an unknown code, stay as they are. */
  word: (code: string) => string;
  /** An action, reason or field as a heading: `config_deleted` reads `Config deleted`. */
  label: (code: string) => string;
  /** The name of a permission group. Only those that new books start with are translated. */
  group: (name: string) => string;
  /** For a search: the keys whose template holds `word`, whatever its case. */
  keysWith: (word: string) => string[];
  /** For a search: whether the name of any code holds `word`. */
  isInNames: (word: string) => boolean;
}

const spaced = (code: string) => code.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

function englishLabel(code: string): string {
  const words = spaced(code)
    .replace(/[._]/g, ' ')
    .replace(/\b(id|api|url|ip|gb)(?=s?\b)/g, (initials) => initials.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A value as a format is given it. A nested phrase has been worded by then. */
type Filled = string | number | Money | { worded: string } | readonly Filled[];

// Every page loads this file, so it checks values by hand and spares the customer's page the weight of zod.
function misfit(): never {
  throw new TypeError('A value does not suit its format.');
}
const text = (value: Filled) => (typeof value === 'string' ? value : misfit());
const number = (value: Filled | Value | undefined) =>
  typeof value === 'number' && Number.isFinite(value) ? value : misfit();
const nested = (value: Filled) => (typeof value === 'object' && 'worded' in value ? value.worded : misfit());
const items = (value: Filled) => (typeof value === 'object' && 'length' in value ? value : misfit());

/** Each format throws on a value of another kind, which another version may have stored. */
function formatterFor(style: Style): FormatterModule {
  const itemsOf = (value: Filled) =>
    items(value).map((item) => (typeof item === 'string' ? style.text(item) : nested(item)));
  const word = (code: string, inWords = code) => style.nameOf(code) ?? style.text(inWords);
  const field = (name: string) => word(name, spaced(name.replace(/Id$/, '')));
  const formats: Record<Format, (value: Filled) => string> = {
    number: (value) => style.figure(String(number(value))),
    grouped: (value) => style.figure(number(value).toLocaleString('en')),
    figure: (value) => style.figure(text(value)),
    money(value) {
      if (typeof value !== 'object' || !('amount' in value)) misfit();
      return style.figure(formatAmount(number(value.amount), value));
    },
    bytes: (value) => style.figure(formatBytes(number(value))),
    day: (value) => style.day(text(value)),
    word: (value) => word(text(value)),
    fields: (value) => style.list(items(value).map(text).map(field), 'list'),
    phrase: (value) => nested(value),
    clause: (value) => nested(value).replace(/\.(?=\u2069?$)/, ''),
    list: (value) => style.list(itemsOf(value), 'list'),
    andList: (value) => style.list(itemsOf(value), 'andList'),
    andChain: (value) => style.list(itemsOf(value), 'andChain'),
    sentences: (value) => itemsOf(value).join(' '),
  };
  const byName = new Map(Object.entries(formats));
  return {
    type: 'formatter',
    init() {},
    add() {},
    addCached() {},
    format: (value: Filled, format = '') => byName.get(format)?.(value) ?? style.text(text(value)),
  };
}

export function createWording(
  language: Language,
  templates: Record<string, string>,
  style: Style,
  groupNames: Record<string, string> = {},
): Wording {
  const translation: Record<string, string> = {};
  for (const [key, template] of Object.entries(templates)) {
    translation[key] = style.template(template);
    // Persian grammar counts zero as `_one`, but a `_one` template may say "a day".
    if (key.endsWith('_other')) translation[key.replace(/_other$/, '_zero')] = translation[key];
  }
  const i18n = createInstance().use(formatterFor(style));
  void i18n.init({
    lng: language,
    fallbackLng: false,
    resources: { [language]: { translation } },
    initAsync: false,
    keySeparator: false,
    nsSeparator: false,
    // The result is plain text, and a name that holds `{{` or `$t(` must stay as it was typed.
    interpolation: { escapeValue: false, skipOnVariables: true, alwaysFormat: true },
  });

  // i18next cannot start one template in the middle of another, so nested phrases are worded first.
  function prepared(value: Value): Filled {
    if (typeof value !== 'object' || 'amount' in value) return value;
    return 'key' in value ? { worded: fill(value) } : value.map(prepared);
  }

  function fill({ key, values = {} }: Phrase): string {
    const count = Object.hasOwn(templates, `${key}_other`) ? number(values.count) : undefined;
    if (count === undefined && !Object.hasOwn(templates, key)) throw new RangeError(`Unknown phrase ${key}`);
    const replace = Object.fromEntries(
      Object.entries(values).map(([name, value]) => [name, prepared(value)]),
    );
    return i18n.t(key, { replace, count, nest: false });
  }

  return {
    say(said, itsEnglish) {
      if (!said) return itsEnglish ?? '';
      if (said.key === 'verbatim' && typeof said.values?.text === 'string') return said.values.text;
      try {
        return fill(said);
      } catch {
        return itsEnglish ?? said.key;
      }
    },
    word: (code) => style.nameOf(code) ?? code,
    label: (code) => style.nameOf(code) ?? englishLabel(code),
    group: (name) => (Object.hasOwn(groupNames, name) && groupNames[name]) || name,
    isInNames: (word) => style.names.some((name) => name.toLowerCase().includes(word.toLowerCase())),
    keysWith(word) {
      const holding = Object.entries(templates).filter(([, template]) =>
        template
          .replace(/\{\{.*?\}\}/g, '\n')
          .toLowerCase()
          .includes(word.toLowerCase()),
      );
      return [...new Set(holding.map(([key]) => key.replace(/_(one|other)$/, '')))];
    },
  };
}

export const englishWording = createWording('en', english, englishStyle);

/** The text of the API's `message` and `sentence`, of the log and of the command line. */
export const inEnglish = (said: Phrase) => englishWording.say(said);

const persianWordings = new Map<string, Wording>();

export async function wordingFor({ language, calendar, digits }: Reader): Promise<Wording> {
  if (language === 'en') return englishWording;
  const { templates, vocabulary, groupNames } = await import('./persian.ts');
  const wording =
    persianWordings.get(`${calendar} ${digits}`) ??
    createWording(language, templates, persianStyle(vocabulary, calendar, digits), groupNames);
  persianWordings.set(`${calendar} ${digits}`, wording);
  return wording;
}
