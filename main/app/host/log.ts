import { appendFileSync, renameSync, statSync } from 'node:fs';
import pino from 'pino';
import type { Log } from '../../platform/log.ts';

const HIDDEN = '[hidden]';
const MAX_TEXT = 4000;
const MAX_DEPTH = 3;

const SECRET_NAME = 'password|passphrase|secret|token|key|authorization|cookie';
const SECRET_FIELD = new RegExp(`${SECRET_NAME}|subscription|link`, 'i');

/** An error's message may quote an address, a header or a piece of a body. */
const SECRETS_IN_TEXT: [RegExp, string][] = [
  // Of a link only the server is kept. Its login, its path and its query can each be the secret.
  [/\b(https?|postgres(?:ql)?|socks5h?):\/\/(?:[^\s/]*@)?([\w.:[\]-]*)[^\s"'<>]*/gi, '$1://$2'],
  [/\b(?!(?:https?|postgres(?:ql)?|socks5h?|file):)([a-z][a-z\d]*):\/\/[^\s"'<>]+/gi, `$1://${HIDDEN}`],
  [/\b(authorization|cookie)(["']?\s*[:=]\s*).+/gi, `$1$2${HIDDEN}`],
  [/\bBearer \S+/g, `Bearer ${HIDDEN}`],
  [
    new RegExp(`((?:${SECRET_NAME})["']?(?:=|:\\s*))(?:"(?:[^"\\\\]|\\\\.)*"?|'[^']*'?|[^\\s&,;]+)`, 'gi'),
    `$1${HIDDEN}`,
  ],
  // JSON.parse quotes the text around the place where it stopped.
  [/Unexpected token .*? is not valid JSON/gs, 'The text is not valid JSON'],
];

function scrubText(text: string): string {
  return SECRETS_IN_TEXT.reduce(
    (left, [pattern, replacement]) => left.replace(pattern, replacement),
    text.slice(0, MAX_TEXT),
  );
}

function scrubValue(value: unknown, depth: number): unknown {
  if (typeof value === 'string') return scrubText(value);
  if (typeof value !== 'object' || value === null) return value;
  if (depth >= MAX_DEPTH) return HIDDEN;
  // Errors of HTTP clients and SQL drivers carry headers and parameters, so only these parts are kept.
  return scrub(
    value instanceof Error ? { type: value.name, message: value.message, stack: value.stack } : value,
    depth + 1,
  );
}

/** A log line's details, without anything that looks like a secret, and with long text cut short. */
function scrub(details: object, depth = 0): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(details).map(([name, value]) => [
      name,
      SECRET_FIELD.test(name) ? HIDDEN : scrubValue(value, depth),
    ]),
  );
}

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
