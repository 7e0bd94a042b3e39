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

/** Once a first step has been stored, no failure of the second may claim that nothing happened. */
export function partlyDone(error: unknown): never {
  throw error instanceof PanelError && error.failure !== 'unreachable'
    ? new PanelError('faulted', error.phrase)
    : error;
}
