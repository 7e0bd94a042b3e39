import { verbatim, type Phrase } from '../../contract/phrases/phrase.ts';
import { inEnglish } from '../../contract/phrases/wording.ts';

/**
 * - `unreachable`: no answer, or one that is not the panel's. The panel may still have acted.
 * - `unauthorized`: the login was rejected, and is not tried again for a while.
 * - `faulted`: the panel answered with a fault, or asked us to slow down. It may have acted.
 * - `refused`, `exists`, `missing`: the panel understood and surely did nothing.
 */
export type PanelFailure = 'unreachable' | 'unauthorized' | 'faulted' | 'refused' | 'exists' | 'missing';

/** Its message is shown to the owner, so it is plain and holds no secret. */
export class PanelError extends Error {
  readonly failure: PanelFailure;
  readonly phrase: Phrase;
  /** The field of the connection that is wrong, where that is known. */
  readonly field: string | undefined;

  // TRANSITION: take only a Phrase.
  constructor(failure: PanelFailure, given: Phrase | string, field?: string) {
    const reason = typeof given === 'string' ? verbatim(given) : given;
    super(inEnglish(reason));
    this.phrase = reason;
    this.name = 'PanelError';
    this.failure = failure;
    this.field = field;
  }
}
