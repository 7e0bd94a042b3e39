import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Refusal } from '../../../contract/errors.ts';
import { coreMethods } from '../../../contract/methods.ts';
import { authMethods } from '../../../contract/methods/auth.ts';
import { MAX_IMPORT_BODY_BYTES } from '../../../contract/methods/imports.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { downloadHeaders } from '../../app/host/headers.ts';
import type { Host } from '../../app/host/host.ts';
import { requireOperator, type Session } from '../../app/host/session.ts';
import { messageOf } from '../../platform/worded-error.ts';
import { EventStreams } from './events.ts';
import type { Gate } from './gate.ts';
import { MAX_PUBLIC_BODY_BYTES } from './limits.ts';

const publicMethods = Object.entries<{ access: string }>(coreMethods).flatMap(([name, { access }]) =>
  access === 'public' ? name : [],
);
const publicRoutes = new Set(publicMethods.map((name) => `/api/v1/${name}`));

function parseBody(body: unknown): unknown {
  if (typeof body !== 'string' || body.trim() === '') return {};
  try {
    return JSON.parse(body);
  } catch (error) {
    throw new Refusal('invalid_input', phrase('server.invalidJson', { cause: messageOf(error) }));
  }
}

const sessionOf = (request: FastifyRequest) => request.getDecorator<Session>('session');
const call = (request: FastifyRequest, method: string) =>
  sessionOf(request).call(method, parseBody(request.body));

/** Runs before the body is read, because only the operator may send a body this large. */
async function refuseResellers(request: FastifyRequest): Promise<void> {
  requireOperator(sessionOf(request).identity);
}

/** Every route that gives or takes data. The caller is known before a byte of the body is read. */
export async function api(app: FastifyInstance, { host, gate }: { host: Host; gate: Gate }): Promise<void> {
  const streams = new EventStreams();

  app.decorateRequest('session', null);
  app.addHook('onRequest', async (request, reply) => {
    reply.header('cache-control', 'no-store');
    const isPublic = publicRoutes.has(request.routeOptions.url ?? '');
    request.setDecorator('session', isPublic ? gate.visitorFor(request) : await gate.sessionFor(request));
  });
  app.addHook('preClose', async () => streams.endAll());

  // Any content type is read as JSON, so that a plain `curl -d` works.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'string' }, (_request, body, done) => done(null, body));

  app.post<{ Params: { method: string } }>('/api/v1/:method', async (request, reply) => {
    const { method } = request.params;
    const result = await call(request, method);
    const { resellerId, actAs } = sessionOf(request).identity;
    if (method === 'auth.signOut') gate.forgetBrowser(request, reply, { everyLink: false });
    if (method === 'auth.signOutEverywhere' && actAs === undefined)
      gate.forgetBrowser(request, reply, { everyLink: resellerId === null });
    return result;
  });

  for (const method of publicMethods) {
    app.post(`/api/v1/${method}`, { bodyLimit: MAX_PUBLIC_BODY_BYTES }, async (request, reply) => {
      const result = await call(request, method);
      if (method === 'auth.signIn')
        gate.rememberBrowser(request, reply, authMethods[method].output.parse(result));
      return result;
    });
  }

  app.post(
    '/api/v1/imports.run',
    { bodyLimit: MAX_IMPORT_BODY_BYTES, onRequest: refuseResellers },
    (request) => call(request, 'imports.run'),
  );

  app.get('/api/v1/events', (request, reply) => {
    const events = streams.open(sessionOf(request), () => gate.identify(request), reply.raw);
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
