import { appendFileSync, renameSync, statSync } from 'node:fs';
import pino from 'pino';
import type { Log } from '../core/log.ts';

export const MAX_LOG_BYTES = 5 * 1024 * 1024;

const SECRET_FIELDS = ['password', 'key', 'token', 'secret', 'authorization', 'cookie'];

/** Errors of HTTP clients and SQL drivers carry headers and parameters, so only these parts are kept. */
function describeError(error: unknown): unknown {
  return error instanceof Error ? { type: error.name, message: error.message, stack: error.stack } : error;
}

function append(file: string, line: string): void {
  const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  if (size >= MAX_LOG_BYTES) renameSync(file, `${file}.1`);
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
      formatters: { level: (level) => ({ level }) },
      serializers: { err: describeError, error: describeError },
      redact: SECRET_FIELDS.flatMap((field) => [field, `*.${field}`]),
    },
    { write },
  );
}
