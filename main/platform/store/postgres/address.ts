import { createHash } from 'node:crypto';
import type { ClientConfig } from 'pg';
import { Refusal } from '../../../../contract/errors.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';

/** A database, and the schema in it that holds one set of books. */
export interface PostgresAddress {
  schema: string;
  config: ClientConfig;
  /** For messages: it holds no password. */
  label: string;
}

const INT8 = 20;
const NUMERIC = 1700;
const BOOLEAN = 16;
const NUMBERS = new Set([INT8, NUMERIC, 21, 23, 700, 701]);

/** Every integer in the books is exact as a JavaScript number. */
function getTypeParser(type: number): (text: string) => unknown {
  if (NUMBERS.has(type)) return Number;
  return type === BOOLEAN ? (text) => text === 't' : String;
}

/** The server ends what a dead or frozen process left open, so that its locks pass to another. */
const SESSION_SETTINGS = [
  'idle_in_transaction_session_timeout=60s',
  'tcp_keepalives_idle=15',
  'tcp_keepalives_interval=5',
  'tcp_keepalives_count=3',
];

/** `postgres://user:password@host/database?schema=NAME`. */
export function parsePostgresAddress(typed: string, defaultSchema = 'tallywire'): PostgresAddress {
  const url = URL.canParse(typed.trim()) ? new URL(typed.trim()) : null;
  if (!url || !['postgres:', 'postgresql:'].includes(url.protocol)) {
    throw new Refusal('invalid_input', phrase('storage.postgresAddress'), 'url');
  }
  // With an unescaped / ? or # in the password, part of it would be read as the host or database and appear
  // in messages.
  if (/^[^/]*\/\/[^/?#]*[/?#].*@/.test(typed)) {
    throw new Refusal('invalid_input', phrase('storage.atAfterHost'), 'url');
  }
  const schema = url.searchParams.get('schema') ?? defaultSchema;
  if (!/^[a-z][a-z0-9_]{0,39}$/.test(schema)) {
    throw new Refusal('invalid_input', phrase('storage.schemaName'), 'url');
  }
  // The driver prefers options in the address to ours, so they are taken out and merged with ours.
  const options = [
    ...url.searchParams.getAll('options'),
    ...[`search_path="${schema}"`, ...SESSION_SETTINGS].map((setting) => `-c ${setting}`),
  ].join(' ');
  url.searchParams.delete('options');
  url.searchParams.delete('schema');
  // The driver reads these as verify-full too, but prints a long warning.
  if (['prefer', 'require', 'verify-ca'].includes(url.searchParams.get('sslmode') ?? ''))
    url.searchParams.set('sslmode', 'verify-full');
  return {
    schema,
    label: `${url.host}${url.pathname} (schema ${schema})`,
    config: {
      connectionString: url.href,
      options,
      application_name: 'tallywire',
      connectionTimeoutMillis: 10_000,
      keepAlive: true,
      types: { getTypeParser },
    },
  };
}

/** Advisory locks are numbered across a whole database, which several books may share. */
export function lockKey({ schema }: PostgresAddress, name: string): string {
  return String(createHash('sha256').update(`${schema} ${name}`).digest().readBigInt64BE());
}
