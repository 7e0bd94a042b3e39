import { isolate } from './phrases/isolates.ts';

export { isolate, withoutIsolates } from './phrases/isolates.ts';

/**
 * Translates the finished English that the core writes, by finding the template it was made from.
 *
 * A catalogue's key is a template, and its translation names the slots `{1}`, `{2}` in the key's order:
 * `{}` is a user's text, `{#}` a number, size or day, `{$}` an amount, `{*}` more core text,
 * `{?}` core text or another program's, and `{+}` one or more of the catalogue's words.
 */
type Phrases = Record<string, string>;

export interface Catalogue {
  sentence: Phrases;
  /** These three stand where users' text may too, so each is looked up only when asked for. */
  note: Phrases;
  group: Phrases;
  word: Phrases;
}

export type Translate = (text: string, kind?: keyof Catalogue) => string;

export interface Writing {
  /** Takes `2026-03-21`. */
  day: (day: string) => string;
  digits: (text: string) => string;
  list: (items: string[]) => string;
}

export const SLOT = /\{([#$*?+]?)\}/;
const AMOUNT = /^-?(?:[^\d ]{0,5}[\p{Sc}\u00a0.])?\d[\d,.]*(?: [\p{L}\p{M}\p{Sc} ]{1,20})?$/u;
const COUNT = /^-?\d[\d,./-]*(?:%| [KMGTP]?B)?$/;
const DAY = /^\d{4}-\d\d-\d\d$/;
/** With these bounds the work on any text is linear in its length. The core's own need far less. */
const MAX_TRIES = 600;
const MAX_LENGTH = 4000;
const MAX_LIST_LENGTH = 500;

/** `Entry ID` and `config_deleted` are looked up as `entry` and `config deleted`. */
const plainWord = (text: string) =>
  text
    .toLowerCase()
    .replaceAll('_', ' ')
    .replace(/ ids?$/, '');

interface Template {
  /** The fixed text around the slots. */
  parts: string[];
  slots: string[];
  translation: string;
}

interface Table {
  exact: Map<string, string>;
  templates: Template[];
}

/** Of several readings of a text, the one that explains the most characters wins. */
interface Reading<Text = string> {
  text: Text;
  explained: number;
}

function tableOf(phrases: Phrases): Table {
  const table: Table = { exact: new Map(), templates: [] };
  for (const [key, translation] of Object.entries(phrases)) {
    const pieces = key.split(SLOT);
    const [parts = [], slots = []] = [0, 1].map((odd) => pieces.filter((_, place) => place % 2 === odd));
    if (slots.length === 0) table.exact.set(key, translation);
    else table.templates.push({ parts, slots, translation });
  }
  // The most telling go first, in case the tries run out.
  table.templates.sort((a, b) => b.parts.join('').length - a.parts.join('').length);
  return table;
}

function better<Text>(one: Reading<Text> | undefined, other: Reading<Text> | undefined) {
  return other && (!one || other.explained > one.explained) ? other : one;
}

const kept = (text: string): Reading => ({ text: isolate(text), explained: 0 });

/** The reading of one text, with what it has found so far. */
class Reader {
  readonly #tables: Record<keyof Catalogue, Table>;
  readonly #writing: Writing;
  readonly #found = new Map<string, Reading | undefined>();
  #triesLeft = MAX_TRIES;

  constructor(tables: Record<keyof Catalogue, Table>, writing: Writing) {
    this.#tables = tables;
    this.#writing = writing;
  }

  read(text: string, kind: keyof Catalogue): Reading | undefined {
    const { exact, templates } = this.#tables[kind];
    const translation = exact.get(text) ?? (kind === 'word' ? exact.get(plainWord(text)) : undefined);
    if (translation !== undefined) return { text: this.#fill(translation, []), explained: text.length };
    let best: Reading | undefined;
    for (const template of templates) {
      const [first = ''] = template.parts;
      if (!text.startsWith(first) || !text.endsWith(template.parts.at(-1) ?? '')) continue;
      const slots = this.#slots(template, 0, text.slice(first.length));
      if (!slots) continue;
      const explained = slots.explained + first.length;
      best = better(best, { text: this.#fill(template.translation, slots.text), explained });
    }
    return best;
  }

  sentences(text: string): Reading | undefined {
    if (!this.#found.has(text)) {
      const whole = better(this.read(text, 'sentence'), this.#withStop(text));
      this.#found.set(text, whole?.explained === text.length ? whole : better(whole, this.#joined(text)));
    }
    return this.#found.get(text);
  }

  #joined(text: string): Reading | undefined {
    if (!text.endsWith('.')) return undefined;
    let best: Reading | undefined;
    for (const end of this.#places('. ', text)) {
      const head = this.read(text.slice(0, end + 1), 'sentence');
      if (!head) continue;
      const rest = text.slice(end + 2);
      const tail = this.sentences(rest) ?? kept(rest);
      best = better(best, { text: `${head.text} ${tail.text}`, explained: head.explained + tail.explained });
    }
    return best;
  }

  *#places(part: string, text: string): Generator<number> {
    let place = text.indexOf(part, 1);
    while (place > 0 && this.#triesLeft > 0) {
      this.#triesLeft -= 1;
      yield place;
      place = text.indexOf(part, place + 1);
    }
  }

  /** Reads `text` as the template's slots from `index` on. */
  #slots(template: Template, index: number, text: string): Reading<string[]> | undefined {
    const kind = template.slots[index] ?? '';
    const after = template.parts[index + 1] ?? '';
    if (index === template.slots.length - 1) {
      const slot = text.length > after.length && this.#slot(kind, text.slice(0, text.length - after.length));
      return slot ? { text: [slot.text], explained: slot.explained + after.length } : undefined;
    }
    let best: Reading<string[]> | undefined;
    for (const end of this.#places(after, text)) {
      const rest = this.#slots(template, index + 1, text.slice(end + after.length));
      const slot = rest && this.#slot(kind, text.slice(0, end));
      if (!slot) continue;
      const explained = slot.explained + after.length + rest.explained;
      best = better(best, { text: [slot.text, ...rest.text], explained });
    }
    return best;
  }

  #slot(kind: string, text: string): Reading | undefined {
    if (kind === '#') return COUNT.test(text) ? this.#figure(text) : undefined;
    if (kind === '$') return AMOUNT.test(text) && !COUNT.test(text) ? this.#figure(text) : undefined;
    if (kind === '*') return this.sentences(text);
    if (kind === '?') return this.sentences(text) ?? this.#withoutStop(text) ?? kept(text);
    return kind === '+' && text.length <= MAX_LIST_LENGTH ? this.#words(text) : kept(text);
  }

  /** A gateway's error gains a full stop when it is stored. */
  #withStop(text: string): Reading | undefined {
    const reading = text.endsWith('.') ? this.read(text.slice(0, -1), 'sentence') : undefined;
    return reading && { text: `${reading.text}.`, explained: reading.explained };
  }

  /** A sentence loses its full stop when it is quoted in another. */
  #withoutStop(text: string): Reading | undefined {
    const reading = this.sentences(`${text}.`);
    return reading && { text: reading.text.replace(/\.$/, ''), explained: reading.explained - 1 };
  }

  #figure(text: string): Reading {
    if (DAY.test(text) && !Number.isNaN(Date.parse(text)))
      return { text: isolate(this.#writing.day(text)), explained: 1 };
    const named = text.replace(/(?<= ).+/, (unit) => this.#unit(unit));
    return { text: isolate(this.#writing.digits(named)), explained: 1 };
  }

  #unit(unit: string): string {
    const { exact } = this.#tables.word;
    return exact.get(unit) ?? exact.get(unit.toLowerCase()) ?? unit;
  }

  #words(text: string): Reading {
    const items = text
      .split(/,? and |, /)
      .map((item) => this.read(item, 'word') ?? this.#slot('#', item) ?? this.#slot('$', item) ?? kept(item));
    const explained = items.reduce((sum, item) => sum + item.explained, 0);
    return { text: this.#writing.list(items.map((item) => item.text)), explained };
  }

  /** Digits inside Latin text, such as an example address, stay as they must be typed. */
  #fill(translation: string, slots: string[]): string {
    return translation.replace(/\{(\d)\}|\u2066.*?\u2069|[!-z|~]+/g, (run, slot?: string) => {
      if (slot) return slots[Number(slot) - 1] ?? '';
      return /^\d+[.:]?$/.test(run) ? this.#writing.digits(run) : run;
    });
  }
}

/** Text that the catalogue does not know comes back unchanged. */
export function createTranslator(catalogue: Catalogue): (writing: Writing) => Translate {
  const tables = {
    sentence: tableOf(catalogue.sentence),
    note: tableOf(catalogue.note),
    group: tableOf(catalogue.group),
    word: tableOf(catalogue.word),
  };
  return (writing) =>
    (text, kind = 'sentence') => {
      if (text.length > MAX_LENGTH) return text;
      const reader = new Reader(tables, writing);
      return (kind === 'sentence' ? reader.sentences(text) : reader.read(text, kind))?.text ?? text;
    };
}
