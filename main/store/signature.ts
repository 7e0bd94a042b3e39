// Signatures are stored in the books, so a change to anything here needs a migration that writes them again.

/** How many consecutive rows share a signature. */
export const BLOCK_ROWS = 64;
export const SIGNATURE_BYTES = 512;

/** Threes let a short word be found. Fives tell long numbers apart, whose threes are everywhere. */
const SHORT_RUN = 3;
const LONG_RUN = 5;

/** Visits the bit of each run of three and of five characters. As in LIKE, only ASCII has no case. */
export function forEachBit(text: string, visit: (byte: number, mask: number) => void): void {
  for (let start = 0; start + SHORT_RUN <= text.length; start++) {
    let hash = 0;
    for (let length = 1; length <= LONG_RUN && start + length <= text.length; length++) {
      const code = text.charCodeAt(start + length - 1);
      hash = Math.imul((hash ^ (hash >>> 15)) + (code >= 65 && code <= 90 ? code + 32 : code), 0x9e3779b1);
      if (length === SHORT_RUN || length === LONG_RUN) visit(hash >>> 23, 1 << ((hash >>> 20) & 7));
    }
  }
}

/** A Bloom filter, in base64: a search that sets a bit which it lacks is in none of these texts. */
export function signatureOf(rows: readonly { words: string }[]): string {
  const bits = Buffer.alloc(SIGNATURE_BYTES);
  const set = (byte: number, mask: number) => (bits[byte] = (bits[byte] ?? 0) | mask);
  for (const words of new Set(rows.map((row) => row.words))) forEachBit(words, set);
  return bits.toString('base64');
}
