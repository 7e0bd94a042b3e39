import { asciiDigits } from '../../../contract/digits.ts';

/** People type Persian with or without half-spaces, and on keyboards with the Arabic yeh and kaf. */
const folded = (text: string) =>
  asciiDigits(text)
    .toLowerCase()
    .replace(/[\s\u200c]/g, '')
    .replaceAll('\u064a', 'ی')
    .replaceAll('\u0643', 'ک');

/** As the core searches: each typed word is in one of the texts, in any order. */
export function holdsEveryWord(search: string, texts: string[]): boolean {
  const held = texts.map(folded);
  return search
    .split(/\s+/)
    .map(folded)
    .every((word) => held.some((text) => text.includes(word)));
}
