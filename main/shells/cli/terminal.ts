import { Refusal, type ErrorCode } from '../../../contract/errors.ts';
import { verbatim, type Phrase } from '../../../contract/phrases/phrase.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import { hasCode } from '../../platform/storage-errors.ts';

/** Everything that is not a result. */
export function tell(message: string): void {
  process.stderr.write(`${message.replaceAll(/\s*\n\s*/g, ' ')}\n`);
}

/** Writes a result. False once the reader has left, as `head` does, which is no failure. */
export function write(chunk: string | Uint8Array): Promise<boolean> {
  return new Promise((resolve, reject) => {
    process.stdout.write(chunk, (error) => {
      if (error && !hasCode(error, 'EPIPE', 'ERR_STREAM_DESTROYED')) reject(error);
      else resolve(!error);
    });
  });
}

export const print = (line: string) => write(`${line}\n`);

/** Resolves at the first request to stop. A second one ends the process at once, which the books survive. */
export function stopRequested(): Promise<void> {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  return new Promise((resolve) => {
    const stop = () => {
      for (const signal of signals) process.off(signal, stop);
      resolve();
    };
    for (const signal of signals) process.on(signal, stop);
  });
}

export const tellPhrase = (said: Phrase) => tell(inEnglish(said));

/** The command line speaks only English, so its own refusals need no key. */
export const commandRefusal = (code: ErrorCode, text: string, field?: string) =>
  new Refusal(code, verbatim(text), field);
