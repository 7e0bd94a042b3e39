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
export function scrub(details: object, depth = 0): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(details).map(([name, value]) => [
      name,
      SECRET_FIELD.test(name) ? HIDDEN : scrubValue(value, depth),
    ]),
  );
}
