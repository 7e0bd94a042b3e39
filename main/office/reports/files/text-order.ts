import bidiFactory from 'bidi-js';

export type Direction = 'ltr' | 'rtl';

const bidi = bidiFactory();

const isPlain = (text: string) => /^[ -~]*$/.test(text);

/**
 * The shaper joins a word of an Arabic script and turns it round, but it would turn Persian digits round too,
 * and knows nothing of mixed text. So it gets right-to-left words whole, and what is between them singly.
 */
const PIECES = {
  rtl: /[\p{L}\p{M}\u200c\u200d]+|./gsu,
  ltr: /\P{Script=Arabic}+|./gsu,
};

/** A text has the direction of its first letter. */
export function directionOf(text: string): Direction {
  return !isPlain(text) && bidi.getEmbeddingLevels(text).paragraphs[0]?.level === 1 ? 'rtl' : 'ltr';
}

/** Cuts a line into pieces that can each be shaped alone, in the order in which they stand from left to right. */
export function piecesInOrder(line: string, direction: Direction): string[] {
  if (direction === 'ltr' && isPlain(line)) return [line];
  const embedding = bidi.getEmbeddingLevels(line, direction);
  const { levels } = embedding;
  const byStart = new Map<number, string>();
  for (let start = 0, end = 0; start < line.length; start = end) {
    while (levels[end] === levels[start]) end += 1;
    const isRtl = (levels[start] ?? 0) % 2 === 1;
    for (const { 0: piece, index } of line.slice(start, end).matchAll(PIECES[isRtl ? 'rtl' : 'ltr'])) {
      const mirrored = isRtl && bidi.getMirroredCharacter(piece);
      // Direction marks are dropped once the order is known. The two joiners stay, as the shaper needs them.
      byStart.set(start + index, mirrored || piece.replace(/(?![\u200c\u200d])\p{Cf}/gu, ''));
    }
  }
  return bidi.getReorderedIndices(line, embedding).flatMap((index) => byStart.get(index) || []);
}
