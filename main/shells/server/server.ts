import cookies from '@fastify/cookie';
import staticFiles from '@fastify/static';
import fastify, { type FastifyReply } from 'fastify';
import { errorBody, errorStatus, Refusal } from '../../../contract/errors.ts';
import { MAX_IMPORT_BYTES } from '../../../contract/methods/imports.ts';
import { phrase, verbatim, type Phrase } from '../../../contract/phrases/phrase.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import { securityHeaders } from '../../app/host/headers.ts';
import type { Host } from '../../app/host/host.ts';
import { rendererFolder } from '../../app/paths.ts';
import { TooManyRequests } from '../../platform/throttle.ts';
import { api } from './api.ts';
import { Gate } from './gate.ts';
import { MAX_BODY_BYTES, MAX_PUBLIC_BODY_BYTES } from './limits.ts';
import {
  checkProxies,
  explainListenError,
  inUrl,
  loadCertificate,
  plainTextWarning,
  reachableHosts,
  type ServerOptions,
} from './listening.ts';

/** For a request to arrive. The answer may take longer. */
const REQUEST_TIMEOUT_MS = 60_000;
/** For answers under way to leave when the server stops. */
const GRACE_MS = 5000;

export interface Server {
  address: string;
  /** The same, as others would type it. */
  addresses: string[];
  warning: Phrase | null;
  /** Signs one browser in as the operator. */
  newLink: () => string;
  close: () => Promise<void>;
}

/** Fastify's own refusals take the same shape as ours. */
function asRefusal(error: unknown): Refusal | null {
  if (error instanceof Refusal) return error;
  const status = error instanceof Error && 'statusCode' in error ? Number(error.statusCode) : 500;
  if (status === 413)
    return new Refusal(
      'too_large',
      phrase('server.bodyTooLarge', {
        most: MAX_BODY_BYTES / 2 ** 20,
        publicMost: MAX_PUBLIC_BODY_BYTES / 2 ** 10,
        importMost: MAX_IMPORT_BYTES / 2 ** 20,
      }),
    );
  return status < 500 && error instanceof Error
    ? new Refusal('invalid_input', verbatim(error.message))
    : null;
}

export async function startServer(host: Host, options: ServerOptions): Promise<Server> {
  const refuse = (error: unknown, _request: unknown, reply: FastifyReply) => {
    const refusal = asRefusal(error);
    if (!refusal) host.log.error({ error }, 'A request failed');
    const body = errorBody(refusal);
    if (body.code === 'unauthenticated') reply.header('www-authenticate', 'Bearer');
    if (refusal instanceof TooManyRequests) reply.header('retry-after', refusal.retryAfterSeconds);
    void reply.code(errorStatus[body.code]).type('application/json').send({ error: body });
  };

  const gate = new Gate(host, [options.host, ...(options.allowHost ?? [])]);
  const { trustProxy = [] } = options;
  checkProxies(trustProxy);
  const https = await loadCertificate(options);
  const app = fastify({
    https,
    trustProxy: trustProxy.length > 0 && trustProxy,
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    // A HEAD would spend a link or a download.
    exposeHeadRoutes: false,
    frameworkErrors: refuse,
  });
  app.setErrorHandler(refuse);
  app.setNotFoundHandler(() => {
    throw new Refusal('not_found', phrase('server.notFound'));
  });
  app.addHook('onRequest', async (request, reply) => {
    reply.headers(securityHeaders);
    gate.checkSite(request);
  });

  await app.register(cookies);
  await app.register(api, { host, gate });
  await app.register(staticFiles, { root: rendererFolder() });
  app.get<{ Params: { token: string } }>('/open/:token', (request, reply) => {
    reply.header('cache-control', 'no-store');
    if (gate.admit(request.params.token, request, reply)) return reply.redirect('/', 303);
    return reply.code(401).send('This link has been used. Run "tallywire" again for a new one.');
  });

  try {
    await app.listen({ port: options.port, host: options.host });
  } catch (error) {
    throw explainListenError(error, options);
  }

  const bound = app.server.address();
  const port = typeof bound === 'object' ? bound?.port : options.port;
  const urlAt = (name: string) => `${https ? 'https' : 'http'}://${inUrl(name)}:${port}`;
  const addresses = reachableHosts(options.host).map(urlAt);
  const warning = plainTextWarning(options);
  if (warning) host.log.warn({}, inEnglish(warning));
  return {
    address: urlAt(options.host),
    addresses,
    warning,
    newLink: () => `${addresses.at(-1)}/open/${gate.newLinkToken()}`,
    async close() {
      const impatience = setTimeout(() => app.server.closeAllConnections(), GRACE_MS);
      await app.close();
      clearTimeout(impatience);
    },
  };
}
