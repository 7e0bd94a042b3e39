import type { ServerResponse } from 'node:http';
import { pipeline, Readable } from 'node:stream';

export interface Answer {
  status: number;
  /** A string or a buffer goes as it is, anything else as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
}

/** The panel acts under `lose-reply`, `cut-off` and `trickle`, and under no other fault. */
export type Fault =
  | 'drop'
  | 'lose-reply'
  | 'hang'
  | 'trickle'
  | 'cut-off'
  | 'huge'
  | 'crash'
  /** A reverse proxy's own page, with this status. */
  | { html: number }
  /** HTTP 429. */
  | { retryAfter: number | string }
  | Answer;

export const crash: Answer = { status: 500, body: 'Internal Server Error' };

export function respond(response: ServerResponse, { status, body = '', headers }: Answer): void {
  const plain = typeof body === 'string';
  response.writeHead(status, { 'content-type': plain ? 'text/plain' : 'application/json', ...headers });
  response.end(plain || Buffer.isBuffer(body) ? body : JSON.stringify(body));
}

export function injectFault(fault: Fault, response: ServerResponse, act: () => Answer): void {
  if (typeof fault === 'object') return respond(response, answerFor(fault));
  switch (fault) {
    case 'crash':
      return respond(response, crash);
    case 'hang':
      return;
    case 'drop':
      return void response.destroy();
    case 'lose-reply':
      act();
      return void response.destroy();
    case 'cut-off': {
      const { status, body } = act();
      const whole = JSON.stringify(body);
      response.writeHead(status, { 'content-length': Buffer.byteLength(whole) });
      return void response.write(whole.slice(0, whole.length / 2), () => response.destroy());
    }
    case 'trickle': {
      response.writeHead(act().status);
      const drip = setInterval(() => response.write(' '), 10);
      return void response.on('close', () => clearInterval(drip));
    }
    case 'huge':
      return void pipeline(Readable.from(endlessSpaces()), response, () => {});
  }
}

function answerFor(fault: Exclude<Fault, string>): Answer {
  if ('retryAfter' in fault) return { status: 429, headers: { 'retry-after': String(fault.retryAfter) } };
  if (!('html' in fault)) return fault;
  const body = `<html><body><h1>${fault.html}</h1><hr>nginx</body></html>`;
  return { status: fault.html, body, headers: { 'content-type': 'text/html' } };
}

function* endlessSpaces() {
  const chunk = Buffer.alloc(2 ** 18, ' ');
  for (;;) yield chunk;
}
