import type { ServerResponse } from 'node:http';
import { PassThrough } from 'node:stream';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Session } from '../../app/host/session.ts';
import { isLostAccess } from '../../kernel/calls/changes.ts';
import { TooManyRequests } from '../../platform/throttle.ts';
import { MAX_STREAMS } from './limits.ts';

/** Keeps proxies from closing a quiet event stream. */
const HEARTBEAT_MS = 25_000;
const CHANGED = 'data: changed\n\n';

/** The open event streams of one server. */
export class EventStreams {
  /** Each with its caller's reseller. */
  readonly #open = new Map<PassThrough, number | null>();

  /** `recheck` runs before every event. Once it turns the reader away, one last event is sent. */
  open(session: Session, recheck: () => Promise<unknown>, response: ServerResponse): PassThrough {
    const { resellerId } = session.identity;
    if ([...this.#open.values()].filter((id) => id === resellerId).length >= MAX_STREAMS) {
      throw new TooManyRequests(phrase('server.eventStreams'), HEARTBEAT_MS / 1000);
    }
    const events = new PassThrough();
    // Every event says the same, so a reader that has fallen behind misses nothing by getting fewer.
    const send = (text: string) => {
      if (events.writable && !events.writableNeedDrain) events.write(text);
    };
    const sendIfAdmitted = (text: string) =>
      void recheck().then(
        () => send(text),
        (error: unknown) => {
          if (!isLostAccess(error)) return send(text);
          send(CHANGED);
          finish();
        },
      );
    const stop = session.subscribe(() => sendIfAdmitted(CHANGED));
    const heartbeat = setInterval(() => sendIfAdmitted(':\n\n'), HEARTBEAT_MS);
    const finish = () => {
      clearInterval(heartbeat);
      stop();
      this.#open.delete(events);
      events.end();
    };
    this.#open.set(events, resellerId);
    if (response.closed) finish();
    else response.once('close', finish);
    send('retry: 2000\n\n');
    return events;
  }

  endAll(): void {
    for (const events of this.#open.keys()) events.end();
  }
}
