import { Refusal } from '../../contract/errors.ts';
import { verbatim, type Phrase } from '../../contract/phrases/phrase.ts';
import { inEnglish } from '../../contract/phrases/wording.ts';

/** An error in our own words, which may end up on a screen. */
export class WordedError extends Error {
  readonly phrase: Phrase;

  constructor(said: Phrase) {
    super(inEnglish(said));
    this.phrase = said;
  }
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** Our own errors have a phrase. Any other is shown in the words that it came with. */
export function phraseOfError(error: unknown): Phrase {
  return error instanceof Refusal || error instanceof WordedError ? error.phrase : verbatim(messageOf(error));
}
