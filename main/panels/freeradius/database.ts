import { Socket } from 'node:net';
import type { ClientConfig, DatabaseError } from 'pg';
import { phrase, verbatim, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { Clock } from '../../platform/clock.ts';
import { WordedError } from '../../platform/worded-error.ts';
import { PanelError } from '../panel-error.ts';
import { Pause } from '../pause.ts';

const REJECTED_LOGIN_PAUSE_MS = 15 * 60_000;

export type Query = <Row extends object>(text: string, values?: unknown[]) => Promise<Row[]>;

function causeOf(error: unknown): Phrase {
  if (error instanceof WordedError) return error.phrase;
  return error instanceof Error ? verbatim(error.message || error.name) : phrase('network.noAnswer');
}

function explain(error: unknown, ServerError: typeof DatabaseError): PanelError {
  if (error instanceof PanelError) return error;
  if (!(error instanceof ServerError)) {
    return new PanelError(
      'unreachable',
      phrase('panels.databaseUnreachable', { cause: causeOf(error) }),
      'url',
    );
  }
  const { code = '', message } = error;
  if (code.startsWith('28')) {
    return new PanelError(
      'unauthorized',
      phrase('panels.databaseLoginRejected', { reason: message }),
      'password',
    );
  }
  if (['3D000', '42P01', '42703'].includes(code)) {
    return new PanelError('unreachable', phrase('panels.notRadiusDatabase', { reason: message }), 'url');
  }
  if (code === '42501') {
    return new PanelError('refused', phrase('panels.databaseRightMissing', { reason: message }), 'username');
  }
  const isBadValue = code.startsWith('22') || code.startsWith('23');
  return new PanelError(
    isBadValue ? 'refused' : 'faulted',
    phrase('panels.databaseAnswered', { reason: message }),
  );
}

/** Each piece of work has its own connection and transaction, so that a timeout only has to cut a socket. */
export class Database {
  readonly #config: ClientConfig;
  readonly #rest: Pause;
  readonly #sockets = new Set<Socket>();
  #rejection: PanelError | null = null;
  #closed = false;

  constructor(config: ClientConfig, clock: Clock) {
    this.#config = config;
    this.#rest = new Pause(clock);
  }

  async transaction<Result>(timeoutMs: number, work: (query: Query) => Promise<Result>): Promise<Result> {
    // Loaded when first wanted, so that the app starts no slower for it.
    const { default: driver } = await import('pg');
    if (this.#closed) throw new PanelError('unreachable', phrase('panels.databaseClosed'));
    if (this.#rejection && this.#rest.left() > 0) throw this.#rejection;

    const socket = new Socket();
    this.#sockets.add(socket);
    const timer = setTimeout(
      () => socket.destroy(new WordedError(phrase('network.noAnswerIn', { seconds: timeoutMs / 1000 }))),
      timeoutMs,
    );
    const client = new driver.Client({ ...this.#config, stream: () => socket }).on('error', () => {});
    try {
      await client.connect();
      // The server gives up too, or abandoned work would keep its locks.
      await client.query(`BEGIN; SET LOCAL statement_timeout = ${timeoutMs + 1000};
        SET LOCAL idle_in_transaction_session_timeout = ${timeoutMs + 1000}`);
      const result = await work(async (text, values) => (await client.query(text, values)).rows);
      await client.query('COMMIT');
      return result;
    } catch (thrown) {
      const error = explain(thrown, driver.DatabaseError);
      if (error.failure === 'unauthorized') {
        this.#rejection = error;
        this.#rest.begin(REJECTED_LOGIN_PAUSE_MS);
      }
      throw error;
    } finally {
      if (!socket.destroyed) await client.end();
      clearTimeout(timer);
      this.#sockets.delete(socket);
    }
  }

  close(): void {
    this.#closed = true;
    for (const socket of this.#sockets) socket.destroy(new WordedError(phrase('network.closed')));
  }
}
