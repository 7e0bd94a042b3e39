import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export interface Received {
  url: URL;
  headers: IncomingHttpHeaders;
  body: string;
}

/** An object body goes as JSON. A function is called in place of answering. */
export type Answer = { status?: number; body?: unknown; headers?: Record<string, string> } | (() => void);

/** An HTTP server on loopback that lasts as long as the test. */
export async function startReceiver(answer: (request: Received) => Answer = () => ({})) {
  const requests: Received[] = [];
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      const received = { url: new URL(request.url!, 'http://127.0.0.1'), headers: request.headers, body };
      requests.push(received);
      const reply = answer(received);
      if (typeof reply === 'function') return reply();
      response.writeHead(reply.status ?? 200, reply.headers);
      return response.end(typeof reply.body === 'object' ? JSON.stringify(reply.body) : reply.body);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  onTestFinished(stop);
  return { address: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests, stop };
}

/** What the next sends get in place of the usual answer. With `taken`, the service has the message all the same. */
function outbox() {
  const taken: Record<string, string>[] = [];
  const faults: { answer: Answer; taken?: boolean }[] = [];
  function take(fields: Record<string, string>, body: object): Answer {
    const fault = faults.shift();
    if (!fault || fault.taken) taken.push(fields);
    return fault?.answer ?? { body };
  }
  return { taken, faults, take };
}

const formOf = ({ body, headers }: Received) =>
  headers['content-type'] === 'application/x-www-form-urlencoded'
    ? Object.fromEntries(new URLSearchParams(body))
    : {};

export async function startUltramsg(secret = 'sample-ultramsg-token') {
  const { take, ...box } = outbox();
  const instance = { status: 'authenticated' };
  const server = await startReceiver((request) => {
    const [, account, ...path] = request.url.pathname.split('/');
    const fields = { ...Object.fromEntries(request.url.searchParams), ...formOf(request) };
    if (account !== 'instance42') return { status: 404, body: 'Not Found' };
    if (fields.token !== secret)
      return { body: { error: 'Wrong token. Please provide token as a GET parameter.' } };
    if (path.join('/') === 'instance/status') return { body: { status: { accountStatus: instance } } };
    if (path.join('/') === 'messages/chat') return take(fields, { sent: 'true', message: 'ok', id: 42 });
    return { body: { messages: box.taken.filter(({ referenceId }) => referenceId === fields.referenceId) } };
  });
  const gateway = {
    channel: 'whatsapp',
    kind: 'ultramsg',
    address: server.address,
    account: '42',
    secret,
  } as const;
  return { ...server, ...box, instance, gateway };
}

export async function startZender(secret = 'sample-zender-secret') {
  const { take, ...box } = outbox();
  const server = await startReceiver((request) => {
    const fields = formOf(request);
    if (request.url.pathname !== '/api/send/whatsapp') return { status: 404, body: 'Not Found' };
    if (fields.type !== 'text') return { body: { status: 400, message: 'Invalid Parameters!', data: false } };
    if (fields.secret !== secret)
      return { body: { status: 401, message: 'Invalid API secret supplied!', data: false } };
    const message = fields.message!.replace(/\{([^{}|]*)\|[^{}]*\}/g, '$1');
    return take({ ...fields, message }, { status: 200, message: 'Queued', data: { messageId: '7' } });
  });
  const gateway = {
    channel: 'whatsapp',
    kind: 'zender',
    address: server.address,
    account: 'abc',
    secret,
  } as const;
  return { ...server, ...box, gateway };
}

export const telegramFailure = (status: number, description: string, parameters?: object) => ({
  answer: { status, body: { ok: false, error_code: status, description, parameters } },
});

export async function startTelegram(secret = '123:sample-token') {
  const { take, ...box } = outbox();
  const updates: { update_id: number; message: object }[] = [];
  const server = await startReceiver(({ url, body }) => {
    const fields = JSON.parse(body);
    if (url.pathname === `/bot${secret}/sendMessage`)
      return take(fields, { ok: true, result: { message_id: 1 } });
    if (url.pathname !== `/bot${secret}/getUpdates`) return telegramFailure(401, 'Unauthorized').answer;
    return { body: { ok: true, result: updates.filter((each) => each.update_id >= fields.offset) } };
  });
  return {
    ...server,
    ...box,
    gateway: { channel: 'telegram', address: server.address, account: '@sample_bot', secret } as const,
    /** Someone opens the link and presses Start. */
    open(link: string, id: number) {
      const message = { text: `/start ${new URL(link).searchParams.get('start')}`, chat: { id } };
      updates.push({ update_id: updates.length + 1, message });
    },
  };
}
