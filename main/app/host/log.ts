import { appendFileSync, renameSync, statSync } from 'node:fs';
import pino from 'pino';
import type { Log } from '../../platform/log.ts';
import { scrub } from './scrub.ts';

export const MAX_LOG_BYTES = 5 * 1024 * 1024;

function append(file: string, line: string): void {
  const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  if (size > 0 && size + Buffer.byteLength(line) > MAX_LOG_BYTES) renameSync(file, `${file}.1`);
  appendFileSync(file, line, { mode: 0o600 });
}

/** Writes to the file, keeping one older one. While there is no file, errors go to standard error. */
export function createLog(currentFile: () => string | null): Log {
  const write = (line: string) => {
    const file = currentFile();
    try {
      if (file) append(file, line);
      else if (line.startsWith('{"level":"error"')) process.stderr.write(line);
    } catch {
      // A full disk must not turn a log line into a failed call.
      process.stderr.write(line);
    }
  };
  return pino(
    {
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }), log: scrub },
      // Scrubbing has described the error already.
      serializers: { err: (error: unknown) => error },
    },
    { write },
  );
}
