import { randomBytes } from 'node:crypto';
import { isIP } from 'node:net';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Refusal } from '../../contract/errors.ts';
import { id } from '../../contract/fields.ts';
import type { Host } from '../host/host.ts';
import type { Session } from '../host/session.ts';

const newSecret = () => randomBytes(32).toString('base64url');
const parseUrl = (text: string) => (URL.canParse(text) ? new URL(text) : null);

/** Browsers share cookies between the ports of a host, so each server names its own. */
const cookieName = (request: FastifyRequest) => `tallywire-${request.socket.localPort}`;

/** Decides who gets in: the holder of an API key, or a browser that opened a one-time link. */
export class Gate {
  readonly #host: Host;
  readonly #names: Set<string>;
  readonly #links = new Set<string>();
  readonly #cookies = new Set<string>();

  constructor(host: Host, names: string[]) {
    this.#host = host;
    this.#names = new Set(['localhost', ...names].map((name) => name.toLowerCase()));
  }

  /** Stops other sites' pages, including one that points its own name at this address. */
  checkSite({ headers }: FastifyRequest): void {
    const name = parseUrl(`http://${headers.host ?? ''}`)?.hostname.replace(/^\[(.*)\]$/, '$1') ?? '';
    if (!isIP(name) && !this.#names.has(name)) {
      throw new Refusal(
        'forbidden',
        'This server does not answer to that host name. Add it with --allow-host.',
      );
    }
    if (headers.origin !== undefined && parseUrl(headers.origin)?.host !== headers.host?.toLowerCase()) {
      throw new Refusal('forbidden', 'Requests from other sites are refused.');
    }
  }

  newLinkToken(): string {
    const token = newSecret();
    this.#links.add(token);
    return token;
  }

  /** False if the link is spent and this browser is not the one that spent it. */
  admit(token: string, request: FastifyRequest, reply: FastifyReply): boolean {
    if (!this.#links.delete(token)) return this.#hasCookie(request);
    const cookie = newSecret();
    this.#cookies.add(cookie);
    reply.setCookie(cookieName(request), cookie, { path: '/', httpOnly: true, sameSite: 'strict' });
    return true;
  }

  async sessionFor(request: FastifyRequest): Promise<Session> {
    const context = { address: request.ip, actAs: actAs(request) };
    const { authorization } = request.headers;
    if (authorization === undefined) {
      if (this.#hasCookie(request)) return this.#host.owner(context);
      throw new Refusal('unauthenticated', 'Send "Authorization: Bearer KEY", or open a one-time link.');
    }
    const key = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
    const session = key && (await this.#host.authenticate(key, context));
    if (!session) throw new Refusal('unauthenticated', 'This key is not valid.');
    return session;
  }

  /** For a public method, which needs no key and ignores a stale one. */
  visitorFor(request: FastifyRequest): Session {
    const address = request.ip;
    return this.#hasCookie(request) ? this.#host.owner({ address }) : this.#host.visitor(address);
  }

  #hasCookie(request: FastifyRequest): boolean {
    return this.#cookies.has(request.cookies[cookieName(request)] ?? '');
  }
}

function actAs({ headers }: FastifyRequest): number | undefined {
  const header = headers['x-act-as'];
  if (header === undefined) return undefined;
  const resellerId = /^\d+$/.test(String(header)) ? id.safeParse(Number(header)).data : undefined;
  if (resellerId === undefined) throw new Refusal('invalid_input', "X-Act-As must be a reseller's id.");
  return resellerId;
}
