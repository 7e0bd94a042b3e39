import type { ServerResponse } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { Refusal } from '../../contract/errors.ts';
import { coreMethods } from '../../contract/methods.ts';
import { MAX_IMPORT_BODY_BYTES } from '../../contract/methods/imports.ts';
import { downloadHeaders } from '../host/headers.ts';
import type { Host } from '../host/host.ts';
import { messageOf, type Session } from '../host/session.ts';
import type { Gate } from './gate.ts';

/** Keeps proxies from closing a quiet event stream. */
const HEARTBEAT_MS = 25_000;

export const MAX_PUBLIC_BODY_BYTES = 16 * 1024;

const publicMethods = Object.entries<{ access: string }>(coreMethods).flatMap(([name, { access }]) =>
  access === 'public' ? name : [],
);
const publicRoutes = new Set(publicMethods.map((name) => `/api/v1/${name}`));

function parseBody(body: unknown): unknown {
  if (typeof body !== 'string' || body.trim() === '') return {};
  try {
    return JSON.parse(body);
  } catch (error) {
    throw new Refusal('invalid_input', `The body is not valid JSON: ${messageOf(error)}`);
  }
}

function streamChanges(session: Session, response: ServerResponse): PassThrough {
  const events = new PassThrough();
  // Every event says the same, so a reader that has fallen behind misses nothing by getting fewer.
  const send = (text: string) => {
    if (events.writable && !events.writableNeedDrain) events.write(text);
  };
  const stop = session.subscribe(() => send('data: changed\n\n'));
  const heartbeat = setInterval(() => send(':\n\n'), HEARTBEAT_MS);
  const finish = () => {
    clearInterval(heartbeat);
    stop();
    events.end();
  };
  if (response.closed) finish();
  else response.once('close', finish);
  send('retry: 2000\n\n');
  return events;
}

/** Every route that gives or takes data. The caller is known before a byte of the body is read. */
export async function api(app: FastifyInstance, { host, gate }: { host: Host; gate: Gate }): Promise<void> {
  const streams = new Set<PassThrough>();

  app.decorateRequest('session', null);
  app.addHook('onRequest', async (request, reply) => {
    reply.header('cache-control', 'no-store');
    const isPublic = publicRoutes.has(request.routeOptions.url ?? '');
    request.setDecorator('session', isPublic ? gate.visitorFor(request) : await gate.sessionFor(request));
  });
  app.addHook('preClose', async () => {
    for (const events of streams) events.end();
  });

  // Any content type is read as JSON, so that a plain `curl -d` works.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'string' }, (_request, body, done) => done(null, body));

  app.post<{ Params: { method: string } }>('/api/v1/:method', (request) =>
    request.getDecorator<Session>('session').call(request.params.method, parseBody(request.body)),
  );

  for (const method of publicMethods) {
    app.post(`/api/v1/${method}`, { bodyLimit: MAX_PUBLIC_BODY_BYTES }, (request) =>
      request.getDecorator<Session>('session').call(method, parseBody(request.body)),
    );
  }

  app.post('/api/v1/imports.run', { bodyLimit: MAX_IMPORT_BODY_BYTES }, (request) =>
    request.getDecorator<Session>('session').call('imports.run', parseBody(request.body)),
  );

  app.get('/api/v1/events', (request, reply) => {
    const events = streamChanges(request.getDecorator<Session>('session'), reply.raw);
    streams.add(events.once('close', () => streams.delete(events)));
    return reply
      .type('text/event-stream')
      .header('x-accel-buffering', 'no')
      .header('connection', 'close')
      .send(events);
  });

  app.get<{ Params: { token: string } }>('/downloads/:token', (request, reply) => {
    const download = host.takeDownload(request.params.token);
    const body = Readable.from(download.body).on('error', (error) =>
      host.log.error({ error }, 'A download failed'),
    );
    return reply.headers(downloadHeaders(download)).send(body);
  });
}
