import type { Unit } from '../figures.ts';
import type { english } from './english.ts';

/** Something the core says, in no language yet. It is plain JSON, as it is stored and crosses the API. */
export interface Phrase {
  /** Any text, because another version may have written it. */
  key: string;
  values?: Record<string, Value>;
}

/** An amount with its unit, so that it can be worded without the books. */
export interface Money extends Unit {
  amount: number;
}

export type Value = string | number | Money | Phrase | readonly (string | Phrase)[];

/** What `{{name, format}}` takes. A bare `{{name}}` takes a user's text. */
interface Formats {
  /** `1250` */
  number: number;
  /** `1,250` */
  grouped: number;
  /** Digits that are already written, such as `2026-03`. */
  figure: string;
  money: Money;
  bytes: number;
  /** `2026-03-21` */
  day: string;
  /** A code, such as an entry type, a status or a unit. English shows it as it is. */
  word: string;
  /** `['creditLimit', 'groupId']` reads `credit limit, group`. */
  fields: readonly string[];
  phrase: Phrase;
  /** A phrase without its full stop. */
  clause: Phrase;
  /** `a, b, c` */
  list: readonly (string | Phrase)[];
  /** `a, b and c` */
  andList: readonly (string | Phrase)[];
  /** `a and b and c` */
  andChain: readonly (string | Phrase)[];
  /** One after another, with a space between. */
  sentences: readonly Phrase[];
}
export type Format = keyof Formats;

type English = typeof english;
type Stem<Key> = Key extends `${infer Start}_${'one' | 'other'}` ? Start : Key;
export type PhraseKey = Stem<keyof English>;

type SlotsIn<Template> = Template extends `${string}{{${infer Slot}}}${infer Rest}`
  ? Slot | SlotsIn<Rest>
  : never;
type SlotsOf<Key extends string> = Key extends keyof English
  ? SlotsIn<English[Key]>
  : SlotsIn<English[`${Key}_${'one' | 'other'}` & keyof English]> | 'count, number';
type ValuesFor<Slots extends string> = {
  [
    Slot in Slots as Slot extends `${infer Name}, ${string}` ? Name : Slot
  ]: Slot extends `${string}, ${infer Name}` ? Formats[Name & Format] : string;
};

/** The English template decides which values a key takes. `_one` and `_other` are chosen by `count`. */
export function phrase<Key extends PhraseKey>(
  key: Key,
  ...values: [SlotsOf<Key>] extends [never] ? [] : [values: ValuesFor<SlotsOf<Key>>]
): Phrase;
export function phrase(key: string, values?: Phrase['values']): Phrase {
  return values ? { key, values } : { key };
}

/** Another program's text, or text that an earlier version stored. It is shown as it is in every language. */
export const verbatim = (text: string) => phrase('verbatim', { text });

/** A code as an item of a list, or wherever else a phrase is wanted. */
export const codeWord = (code: string) => phrase('word', { code });

export const money = (amount: number, { unit, decimals }: Unit): Money => ({ amount, unit, decimals });
