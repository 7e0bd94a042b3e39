import { request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import { Refusal } from '../../../../contract/errors.ts';
import { networkCause } from '../../../panels/http/failures.ts';
import { parseJson } from '../../../panels/http/json.ts';
import { deadline, MAX_REPLY_BYTES, type Limits, type Verdict } from './carrier.ts';

export interface Reply {
  status: number;
  /** Undefined when the body is not JSON, or is too long to read. */
  json: unknown;
}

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
    throw new Refusal('invalid_input', `${field} must start with https:// or http://.`, field);
  }
  if (url.username || url.password) {
    throw new Refusal('invalid_input', `${field} must not hold a user name or a password.`, field);
  }
  return url;
}

/**
 * One request, which follows no redirect. Each has its own connection, so that a failure before
 * that is made proves that nothing was sent.
 */
export function exchange(address: string, limits: Limits, body?: Body): Promise<Reply | Verdict> {
  const url = new URL(address);
  const isSecure = url.protocol === 'https:';
  return new Promise((resolve) => {
    let connected = false;
    const request = (isSecure ? secureRequest : plainRequest)(url, {
      method: body ? 'POST' : 'GET',
      agent: false,
      headers: { 'User-Agent': 'Tallywire', Accept: 'application/json', ...body?.headers },
    });
    const inTime = deadline(limits, fail);
    function finish(outcome: Reply | Verdict): void {
      inTime();
      resolve(outcome);
      request.destroy();
    }
    function fail(error: Error): void {
      const what = connected ? 'No answer from' : 'Could not reach';
      finish({
        result: connected ? 'doubt' : 'outage',
        error: `${what} ${url.host}: ${networkCause(error)}`,
      });
    }
    request.on('socket', (socket) =>
      socket.once(isSecure ? 'secureConnect' : 'connect', () => (connected = true)),
    );
    request.on('error', fail);
    request.on('response', (response) => {
      const status = response.statusCode ?? 0;
      const chunks: Buffer[] = [];
      let size = 0;
      response.on('data', (chunk: Buffer) => {
        size += chunk.length;
        if (size > MAX_REPLY_BYTES) finish({ status, json: undefined });
        else chunks.push(chunk);
      });
      response.on('error', fail);
      response.on('end', () => finish({ status, json: parseJson(Buffer.concat(chunks).toString()) }));
    });
    request.end(body?.text);
  });
}

/** For a reply that is not in the service's own form. A proxy may have written it after passing the request on. */
export function strangeReply(service: string, reply: Reply | Verdict): Verdict {
  if ('result' in reply) return reply;
  const { status } = reply;
  const turnedAway = (status >= 300 && status < 500) || status === 503;
  const error = `The reply is not from ${service} (HTTP ${status}). Check the gateway's address and account`;
  return { result: turnedAway ? 'outage' : 'doubt', error };
}

export const jsonOf = (reply: Reply | Verdict) => ('json' in reply ? reply.json : undefined);
