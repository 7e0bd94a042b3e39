import { PanelError, type PanelFailure } from './panel-error.ts';

export function failedAs(error: unknown, failure: PanelFailure): boolean {
  return error instanceof PanelError && error.failure === failure;
}

/** For `catch`: turns one kind of failure into null, and lets the others through. */
export function nullIf(failure: PanelFailure): (error: unknown) => null {
  return (error) => {
    if (failedAs(error, failure)) return null;
    throw error;
  };
}

/**
 * For a step that follows one which succeeded. Its failure becomes `faulted`, because `refused` would claim
 * that nothing was changed.
 */
export function partlyDone(error: unknown): never {
  throw error instanceof PanelError && error.failure !== 'unreachable'
    ? new PanelError('faulted', error.phrase)
    : error;
}
