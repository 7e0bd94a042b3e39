import type { ClientBase } from 'pg';
import { Refusal } from '../../../../contract/errors.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import type { Execute } from '../engine.ts';
import type { SqlValue } from '../sql.ts';
import type { PostgresAddress } from './address.ts';

/** The server keeps a named statement for the life of a connection, so only so many get a name. */
const MAX_PREPARED = 500;
const MAX_PREPARED_VALUES = 60;

const prepared = new Map<string, { name: string; text: string; columns?: string[] }>();

function numbered(text: string): string {
  let count = 0;
  // A search ignores letter case, as LIKE does in SQLite.
  return text
    .replaceAll(' LIKE ? ESCAPE', ' ILIKE ? ESCAPE')
    .replace(/'[^']*'|\?/g, (found) => (found === '?' ? `$${++count}` : found));
}

export function executeOn(client: ClientBase): Execute {
  return async ({ text, values }) => {
    let known = prepared.get(text);
    if (!known && values.length > 0 && values.length <= MAX_PREPARED_VALUES && prepared.size < MAX_PREPARED) {
      prepared.set(text, (known = { name: `s${prepared.size}`, text: numbered(text) }));
    }
    const { fields, rows } = await client.query<SqlValue[]>({
      name: known?.name,
      text: known?.text ?? numbered(text),
      values,
      rowMode: 'array',
    });
    const columns = known?.columns ?? fields.map(({ name }) => name);
    if (known) known.columns = columns;
    return { columns, rows };
  };
}

const UNAVAILABLE = /^(08|28|3D|53|57P|58|25006|25P03|42501|E[A-Z_]+$)/;
const CONNECTION_LOST = /Connection terminated|connection error|timeout|SSL|SASL|certificate/i;

/** Turns a fault of the server or of the way to it into a plain message, and leaves other errors alone. */
export function explainPostgresError(error: unknown, { label }: PostgresAddress): unknown {
  if (error instanceof Refusal || !(error instanceof Error)) return error;
  const code = 'code' in error ? String(error.code) : '';
  if (!UNAVAILABLE.test(code) && !CONNECTION_LOST.test(error.message)) return error;
  return new Refusal('storage', phrase('storage.postgresUnusable', { label, cause: error.message || code }));
}
