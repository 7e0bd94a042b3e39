import { asciiDigits } from '../../../contract/digits.ts';
// Which audit rows a search matches: by their English sentence, by an entry's number, and as they read in Persian.
import type { Language } from '../../../contract/languages.ts';
import { english } from '../../../contract/phrases/english.ts';
import type { Phrase, Value } from '../../../contract/phrases/phrase.ts';
import { wordingFor, type Wording } from '../../../contract/phrases/wording.ts';
import {
  allOf,
  anyOf,
  everyWord,
  hasWord,
  numberIn,
  joinSql,
  sql,
  type Sql,
  wordsOf,
} from '../../platform/store/sql.ts';
import type { Sieve } from '../long-list.ts';

/** The row's target is this entry, or its meta names it as the entry that was posted or refunded. */
function isAboutEntry(id: number): Sql {
  const inMeta = ['entryId', 'refundsId'].flatMap((field) =>
    [',', '}'].map((end) => sql`meta LIKE ${`%"${field}":${id}${end}%`}`),
  );
  // The one short pattern spares most rows the other four.
  return sql`(target_type = 'entry' AND target_id = ${id}) OR (meta LIKE ${`%:${id}%`} AND ${anyOf(...inMeta)})`;
}

function matchesAsStored(word: string): Sql {
  const entryId = numberIn(word);
  return anyOf(hasWord(word, sql`sentence`), entryId !== undefined && isAboutEntry(entryId));
}

/** An Arabic keyboard types other letters for yeh and kaf, which look the same. */
const asPersian = (word: string) => asciiDigits(word).replaceAll('ي', 'ی').replaceAll('ك', 'ک');

/** For each key, the slots that hold codes or names of fields. */
const codeSlots = new Map(
  Object.entries(english).map(([key, template]) => [
    key.replace(/_(one|other)$/, ''),
    [...template.matchAll(/\{\{(\w+), (?:word|fields)\}\}/g)].map(([, slot]) => slot),
  ]),
);

/** Tells whether our own part of a phrase holds the word. Users' text is left to the stored sentence. */
function phraseTest(wording: Wording, word: string): (said: Phrase) => boolean {
  const keys = new Set(wording.keysWith(word));
  const codes = new Map<string, boolean>();
  function isInCode(code: string): boolean {
    const holds = codes.get(code) ?? wording.word(code).toLowerCase().includes(word.toLowerCase());
    codes.set(code, holds);
    return holds;
  }
  function isIn(value: Value, isCode = false): boolean {
    if (typeof value !== 'object') return isCode && isInCode(String(value));
    if ('amount' in value) return isInCode(value.unit);
    if (!('key' in value)) return value.some((item) => isIn(item, isCode));
    if (keys.has(value.key)) return true;
    const slots = codeSlots.get(value.key);
    return Object.entries(value.values ?? {}).some(([slot, inner]) => isIn(inner, slots?.includes(slot)));
  }
  return (said) => isIn(said);
}

/**
 * A common word is in hundreds of templates, and a `LIKE` for each would read the log hundreds of times.
 * So each row's phrase is read once, and tested here.
 */
export async function auditSearch(
  search: string | undefined,
  language: Language,
): Promise<Sql | Sieve | undefined> {
  const typedWords = wordsOf(search);
  if (language === 'en' || typedWords.length === 0) return everyWord(search, matchesAsStored);

  const wording = await wordingFor({ language, calendar: 'gregory', digits: 'latn' });
  const words = typedWords.map((typed) => {
    const word = asPersian(typed);
    const stored = anyOf(matchesAsStored(typed), word !== asciiDigits(typed) && matchesAsStored(word));
    // Most names and numbers are in none of our own wording, and need no phrase read.
    const mayBeOurs = wording.isInNames(word) || wording.keysWith(word).length > 0;
    return { stored, test: mayBeOurs ? phraseTest(wording, word) : undefined };
  });
  const where = allOf(...words.map(({ stored, test }) => !test && stored));
  const tested = words.flatMap(({ stored, test }) => (test ? { stored, test } : []));
  if (tested.length === 0) return where;

  const marks = tested.map(({ stored }) => sql`CASE WHEN ${stored} THEN 'y' ELSE 'n' END`);
  return {
    where,
    // `marks` has a letter for each word: whether the row matches it as it is stored.
    columns: sql`sentence_phrase, ${joinSql(marks, ' || ')} AS marks`,
    keeps({ sentencePhrase, marks: found }) {
      const said: Phrase | null = typeof sentencePhrase === 'string' ? JSON.parse(sentencePhrase) : null;
      return tested.every(({ test }, place) => String(found)[place] === 'y' || (said !== null && test(said)));
    },
  };
}
