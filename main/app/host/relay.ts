import { once } from 'node:events';
import { createServer, request, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { z } from 'zod';
import { errorStatus, Refusal, type ErrorCode } from '../../../contract/errors.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { phraseSchema } from '../../../contract/phrases/worded.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import type { Download } from '../../kernel/calls/downloads.ts';
import { connectToHolder } from '../../platform/files/lock.ts';
import type { Log } from '../../platform/log.ts';
import { replyTo } from './session.ts';

// Commands reach the process that holds the books by HTTP over the lock's socket. Only the same user can
// open that socket, so they call as the operator.

export interface RelayTarget {
  call(method: string, input: unknown): Promise<unknown>;
  takeDownload(token: string): Download;
  /** Raises the window, or gives a new one-time link. */
  show(): string | null;
}

const BUSY = 503;

const question = z.discriminatedUnion('want', [
  z.object({ want: z.literal('pid') }),
  z.object({ want: z.literal('show') }),
  z.object({ want: z.literal('call'), method: z.string(), input: z.unknown() }),
  z.object({ want: z.literal('download'), token: z.string() }),
]);
type Question = z.infer<typeof question>;

const errorCode = z.custom<ErrorCode>((code) => typeof code === 'string' && code in errorStatus);
const refused = z.object({
  error: z.object({
    code: errorCode,
    message: z.string(),
    /** A holder that runs version 0.1.0 sends none. */
    phrase: phraseSchema.optional(),
    field: z.string().optional(),
  }),
});
const answered = z.object({ result: z.unknown() });

/** The holder's end. Without a target it answers "busy", and the other process waits its turn. */
export class Relay {
  target: RelayTarget | null = null;
  readonly #log: Log;
  readonly #sockets = new Set<Socket>();
  readonly #calls = new Set<Promise<unknown>>();
  readonly #http = createServer((incoming, response) => {
    this.#answer(incoming, response).catch((error: unknown) => {
      this.#log.warn({ error }, 'A command was cut short');
      response.destroy();
    });
  });

  constructor(log: Log) {
    this.#log = log;
  }

  readonly accept = (socket: Socket): void => {
    this.#sockets.add(socket.once('close', () => this.#sockets.delete(socket)));
    this.#http.emit('connection', socket);
  };

  /** Takes no more calls and lets those under way finish. */
  async drain(): Promise<void> {
    this.target = null;
    await Promise.all(this.#calls);
  }

  hangUp(): void {
    for (const socket of this.#sockets) socket.destroy();
  }

  async #answer(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const asked = question.parse(await json(incoming));
    const target = this.target;
    if (!target) return void response.writeHead(BUSY).end();
    if (asked.want === 'download') return pipeline(target.takeDownload(asked.token).body, response);

    const call = replyTo(async () => {
      if (asked.want === 'call') return target.call(asked.method, asked.input);
      return asked.want === 'pid' ? process.pid : target.show();
    }, this.#log);
    this.#calls.add(call);
    response.end(JSON.stringify(await call));
    this.#calls.delete(call);
  }
}

/**
 * The holder released the books before it took the request. Nothing was done, so it is safe to start over.
 */
export class HolderLeft extends Error {}

/** The other end: the process that holds a folder, as a command sees it. */
export class Holder {
  readonly #folder: string;
  readonly pid: number;

  private constructor(folder: string, pid: number) {
    this.#folder = folder;
    this.pid = pid;
  }

  /** Null unless the holder is ready to take calls. */
  static async find(folder: string, signal: AbortSignal): Promise<Holder | null> {
    const pid = await ask(folder, { want: 'pid' }, signal).catch(() => null);
    return typeof pid === 'number' ? new Holder(folder, pid) : null;
  }

  call(method: string, input: unknown): Promise<unknown> {
    return ask(this.#folder, { want: 'call', method, input });
  }

  download(token: string): Promise<Download['body']> {
    return send(this.#folder, { want: 'download', token });
  }

  async show(): Promise<string | null> {
    return z
      .string()
      .nullable()
      .parse(await ask(this.#folder, { want: 'show' }));
  }
}

async function ask(folder: string, asked: Question, signal?: AbortSignal): Promise<unknown> {
  const reply = await json(await send(folder, asked, signal));
  const error = refused.safeParse(reply).data?.error;
  if (!error) return answered.parse(reply).result;
  // A holder of another version may use a key that this one would word differently, or not at all.
  const said =
    error.phrase && inEnglish(error.phrase) === error.message ? error.phrase : verbatim(error.message);
  throw new Refusal(error.code, said, error.field);
}

async function send(folder: string, asked: Question, signal?: AbortSignal): Promise<IncomingMessage> {
  const socket = await connectToHolder(folder);
  if (!socket) throw new HolderLeft();
  const outgoing = request({ method: 'POST', createConnection: () => socket, signal });
  const [response]: IncomingMessage[] = await once(outgoing.end(JSON.stringify(asked)), 'response').catch(
    () => [],
  );
  if (!response) {
    throw new Error(
      'The process that holds the books stopped before it answered. Check whether the change was made.',
    );
  }
  if (response.statusCode !== BUSY) return response;
  socket.destroy();
  throw new HolderLeft();
}
