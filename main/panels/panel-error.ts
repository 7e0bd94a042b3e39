import type { Phrase } from '../../contract/phrases/phrase.ts';
import { WordedError } from '../platform/worded-error.ts';

/**
 * - `unreachable`: no answer, or one that is not the panel's. The panel may still have acted.
 * - `unauthorized`: the login was rejected, and is not tried again for a while.
 * - `faulted`: the panel answered with a fault, or asked us to slow down. It may have acted.
 * - `refused`, `exists`, `missing`: the panel understood and surely did nothing.
 */
export type PanelFailure = 'unreachable' | 'unauthorized' | 'faulted' | 'refused' | 'exists' | 'missing';

/** Its message is shown to the owner, so it is plain and holds no secret. */
export class PanelError extends WordedError {
  readonly failure: PanelFailure;
  /** The field of the connection that is wrong, where that is known. */
  readonly field: string | undefined;

  constructor(failure: PanelFailure, reason: Phrase, field?: string) {
    super(reason);
    this.name = 'PanelError';
    this.failure = failure;
    this.field = field;
  }
}
