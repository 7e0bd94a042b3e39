import { invalidField } from '../../../../contract/errors.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import { HttpClient, type Reply } from '../../../platform/http/client.ts';
import { HttpFailure, type Problem } from '../../../platform/http/failure.ts';
import { CLOSING, MAX_REPLY_BYTES, type Passage, type Verdict } from './carrier.ts';

/** `json` is also undefined when the body is too long to read. */
type ServiceReply = Pick<Reply, 'status' | 'json'>;

interface Body {
  text: string;
  headers: Record<string, string>;
}

export const asForm = (fields: Record<string, string>): Body => ({
  text: new URLSearchParams(fields).toString(),
  headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
});

export const asJson = (text: string, headers: Body['headers'] = {}): Body => ({
  text,
  headers: { 'Content-Type': 'application/json', ...headers },
});

export function checkWebAddress(typed: string, field: string): URL {
  const url = URL.canParse(typed) ? new URL(typed) : null;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw invalidField(field, phrase('messaging.mustBeWebAddress'));
  }
  if (url.username || url.password) {
    throw invalidField(field, phrase('messaging.mustHoldNoLogin'));
  }
  return url;
}

/** Sends one request on a new client. If that client never connected, we know that nothing was sent. */
export async function exchange(
  address: string,
  passage: Passage,
  body?: Body,
): Promise<ServiceReply | Verdict> {
  const { proxy, timeoutMs, closing } = passage;
  const url = new URL(address);
  const client = new HttpClient(url, { proxy });
  const close = () => client.close();
  if (closing.aborted) close();
  closing.addEventListener('abort', close);
  try {
    return await client.send(
      {
        method: body ? 'POST' : 'GET',
        path: url.pathname + url.search,
        // Sent as bytes, because axios would trim a string and so break its signature.
        body: body && Buffer.from(body.text),
        headers: body?.headers,
      },
      { deadlineMs: timeoutMs, maxBytes: MAX_REPLY_BYTES },
    );
  } catch (error) {
    if (!(error instanceof HttpFailure)) throw error;
    return outcomeOf(error.problem, url.host, client.hasConnected);
  } finally {
    closing.removeEventListener('abort', close);
    close();
  }
}

function outcomeOf(problem: Problem, host: string, connected: boolean): ServiceReply | Verdict {
  if (problem.kind === 'too_large') return { status: problem.status, json: undefined };
  // The proxy is not named, because a reseller reads the errors of its own gateway.
  if (problem.kind === 'proxy')
    return { result: 'outage', error: phrase('messaging.proxyFailed', { cause: problem.cause }) };
  const cause = problem.kind === 'network' ? problem.cause : CLOSING;
  return connected
    ? { result: 'doubt', error: phrase('messaging.noAnswer', { host, cause }) }
    : { result: 'outage', error: phrase('messaging.unreachable', { host, cause }) };
}

/** Judges a reply that is not in the service's format. A proxy may have written it after the message got through. */
export function judgeStrangeReply(service: string, reply: ServiceReply | Verdict): Verdict {
  if ('result' in reply) return reply;
  const { status } = reply;
  const turnedAway = (status >= 300 && status < 500) || status === 503;
  const error = phrase('messaging.strangeReply', { service, status });
  return { result: turnedAway ? 'outage' : 'doubt', error };
}

export const jsonOf = (reply: ServiceReply | Verdict) => ('json' in reply ? reply.json : undefined);
