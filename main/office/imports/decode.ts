import iconv from 'iconv-lite';
import { codePage, type ImportAnswers } from '../../../contract/methods/imports.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { Unclear, unreadable } from './grid.ts';

type Encoding = NonNullable<ImportAnswers['encoding']>;

const MARKS: Record<string, Encoding> = { efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' };
const NOT_ASCII = /\P{ASCII}/u;
const SAMPLE_BYTES = 4096;

function markedEncoding(bytes: Buffer): Encoding | undefined {
  const start = bytes.toString('hex', 0, 3);
  return Object.entries(MARKS).find(([mark]) => start.startsWith(mark))?.[1];
}

/** Separators and digits have a zero byte in UTF-16, and the side that it is on tells the byte order. */
function unmarkedUtf16(bytes: Buffer): Encoding | undefined {
  const zeros = [...bytes.subarray(0, SAMPLE_BYTES).entries()].filter(([, byte]) => byte === 0);
  if (zeros.length * 20 < Math.min(bytes.length, SAMPLE_BYTES)) return undefined;
  return zeros.filter(([index]) => index % 2 === 1).length * 2 > zeros.length ? 'utf-16le' : 'utf-16be';
}

function strictUtf8(bytes: Buffer): string | undefined {
  const text = bytes.toString('utf8');
  return Buffer.from(text).equals(bytes) ? text.replace(/^\ufeff+/, '') : undefined;
}

function isWord(word: string): boolean {
  if (/^[\p{scx=Arabic}\u200c]+$/u.test(word)) return true;
  const isCased = /^(\p{Lu}+|\p{Lu}?\p{Ll}+|(\p{Lu}\p{Ll}{2,})+)$/u.test(word);
  if (/^\p{sc=Cyrillic}+$/u.test(word)) return isCased;
  return isCased && /^\p{sc=Latin}+$/u.test(word) && !/\P{ASCII}{3}/u.test(word);
}

/** The wrong code page mixes scripts, letter cases and signs inside words. */
function readsAsWords(text: string): boolean {
  if (/\ufffd|»\p{L}|\p{L}«|\p{L}(?=\P{ASCII})[\p{S}\p{No}]|(?=\P{ASCII})[\p{S}\p{No}]\p{L}/u.test(text))
    return false;
  const words = (text.match(/[\p{L}\p{M}\u200c]+/gu) ?? []).filter((word) => NOT_ASCII.test(word));
  return words.every(isWord) && (words.length === 0 || words.some((word) => word.length > 1));
}

function findCodePage(bytes: Buffer): Encoding {
  const readings = codePage.options.map((value) => ({ value, text: iconv.decode(bytes, value) }));
  const [likely, ...others] = readings.filter(({ text }) => readsAsWords(text));
  if (likely && others.every(({ text }) => text === likely.text)) return likely.value;
  const first = bytes.findIndex((byte) => byte > 127);
  const line = bytes.subarray(0, first).filter((byte) => byte === 10).length + 1;
  const start = Math.max(bytes.lastIndexOf(10, first) + 1, first - 15);
  throw new Unclear({
    option: 'encoding',
    ...worded('message', phrase('imports.whichEncoding', { line })),
    choices: readings.map(({ value, text }) => ({
      value,
      reading: text.slice(start, first + 30).split(/[\r\n]/)[0] ?? '',
    })),
  });
}

/** A byte order mark wins over the encoding that was asked for. */
export function decodeText(bytes: Buffer, asked: Encoding | undefined, notices: Phrase[]): string {
  const known = markedEncoding(bytes) ?? asked ?? unmarkedUtf16(bytes);
  if (known !== undefined && known !== 'utf-8') return iconv.decode(bytes, known);
  const text = strictUtf8(bytes);
  if (text !== undefined) return text;
  if (known) throw unreadable(phrase('imports.notUtf8'));
  const found = findCodePage(bytes);
  notices.push(phrase('imports.readAs', { encoding: found }));
  return iconv.decode(bytes, found);
}
