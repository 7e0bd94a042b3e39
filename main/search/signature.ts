// Signatures are stored in the books, so a change to anything here needs a migration that empties them.

/** How many consecutive rows share a signature. The triggers that empty one have this number too. */
export const BLOCK_ROWS = 64;
export const SIGNATURE_BYTES = 512;

/** Visits two bits for each run of three characters, and one for each of four. As in LIKE, only ASCII has no case. */
export function forEachBit(text: string, visit: (byte: number, mask: number) => void): void {
  const visitBit = (bit: number) => visit((bit >>> 3) % SIGNATURE_BYTES, 1 << (bit & 7));
  for (let start = 0; start + 3 <= text.length; start++) {
    let hash = 0;
    for (let length = 1; length <= 4 && start + length <= text.length; length++) {
      const code = text.charCodeAt(start + length - 1);
      hash = Math.imul((hash ^ (hash >>> 15)) + (code >= 65 && code <= 90 ? code + 32 : code), 0x9e3779b1);
      if (length >= 3) visitBit(hash >>> 20);
      if (length === 3) visitBit(hash >>> 8);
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
  const set = (byte: number, mask: number) => (bits[byte] = (bits[byte] ?? 0) | mask);
  for (const words of new Set(rows.map((row) => row.words))) forEachBit(words, set);
  return bits.toString('base64');
}
