// Signatures are stored in the books, so a change to anything here needs a migration that empties them.

/** How many consecutive rows share a signature. The triggers that empty one have this number too. */
export const BLOCK_ROWS = 64;

// A short search tests few bits, so characters and pairs have parts of their own, which longer runs do not fill.
const RUN_BITS = 4096;
const PAIR_BITS = 1792;
const CHARACTER_BITS = 256;
export const SIGNATURE_BYTES = (RUN_BITS + PAIR_BITS + CHARACTER_BITS) / 8;

/** As in LIKE, only ASCII has no case. */
function smallCodeAt(text: string, index: number): number {
  const code = text.charCodeAt(index);
  return code >= 65 && code <= 90 ? code + 32 : code;
}

const mix = (hash: number, code: number) => Math.imul((hash ^ (hash >>> 15)) + code, 0x9e3779b1);

/** Visits a bit for each character, three for each pair, two for each run of three, and one for each of four. */
export function forEachBit(text: string, visit: (bit: number) => void): void {
  for (let start = 0; start < text.length; start++) {
    const first = smallCodeAt(text, start);
    visit(RUN_BITS + PAIR_BITS + (first < 128 ? first : 128 + (first % 128)));
    let hash = mix(0, first);
    for (let length = 2; length <= 4 && start + length <= text.length; length++) {
      hash = mix(hash, smallCodeAt(text, start + length - 1));
      if (length === 2) for (const shift of [1, 9, 17]) visit(RUN_BITS + ((hash >>> shift) % PAIR_BITS));
      else visit(hash >>> 20);
      if (length === 3) visit((hash >>> 8) % RUN_BITS);
    }
  }
}

/** Each query gives all that a search may look in, for the rows of one block. */
export const textSources = {
  audit: (ids: string) => `SELECT sentence AS words FROM audit WHERE id ${ids}`,
  entries: (ids: string) => `SELECT note AS words FROM entries WHERE id ${ids}
    UNION ALL SELECT counterparty FROM postings WHERE entry_id ${ids} AND counterparty IS NOT NULL`,
  invoices: (ids: string) => `SELECT i.recipient || ' ' || e.note AS words
    FROM invoices i JOIN entries e ON e.id = i.entry_id WHERE i.id ${ids}`,
  configs: (ids: string) =>
    `SELECT username || ' ' || comment || ' ' || COALESCE(static_ip, '') AS words FROM configs WHERE id ${ids}`,
  customers: (ids: string) => `SELECT name || ' ' || email || ' ' || note || ' ' || phone || ' '
    || REPLACE(REPLACE(phone, ' ', ''), '-', '') AS words FROM customers WHERE id ${ids}`,
  resellers: (ids: string) =>
    `SELECT username || ' ' || name || ' ' || email || ' ' || phone AS words FROM resellers WHERE id ${ids}`,
};
export type TextSource = keyof typeof textSources;

/** A Bloom filter, in base64: a search that sets a bit which it lacks is in none of these texts. */
export function signatureOf(rows: readonly { words: string }[]): string {
  const bits = Buffer.alloc(SIGNATURE_BYTES);
  const set = (bit: number) => (bits[bit >>> 3] = (bits[bit >>> 3] ?? 0) | (1 << (bit & 7)));
  for (const words of new Set(rows.map((row) => row.words))) forEachBit(words, set);
  return bits.toString('base64');
}
