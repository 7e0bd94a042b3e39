import { CODE_ALPHABET, CODE_LENGTH, groupCode } from '../../../contract/card-codes.ts';
import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Random } from '../../platform/random.ts';
import { batchInScope, unusedCards } from './card.ts';

/** Bytes from here on would favour the first letters. */
const FAIR_BYTES = 256 - (256 % CODE_ALPHABET.length);

export function newCode(random: Random): string {
  let code = '';
  while (code.length < CODE_LENGTH) {
    for (const byte of random(CODE_LENGTH - code.length)) {
      if (byte < FAIR_BYTES) code += CODE_ALPHABET.charAt(byte % CODE_ALPHABET.length);
    }
  }
  return code;
}

export async function codesToPrint(tx: Tx, { batchId }: { batchId: number }) {
  const unused = await unusedCards(tx, await batchInScope(tx, batchId));
  const cards = unused.map(({ id, sealedCode }) => {
    const code = tx.services.secrets.unseal(sealedCode);
    if (code !== null) return { id, code: groupCode(code) };
    throw new Refusal('conflict', phrase('cards.codesLocked'));
  });
  return { cards };
}
