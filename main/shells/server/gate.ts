import { randomBytes } from 'node:crypto';
import { isIP } from 'node:net';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Refusal } from '../../../contract/errors.ts';
import { id } from '../../../contract/fields.ts';
import type { Output } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Host } from '../../app/host/host.ts';
import type { Session } from '../../app/host/session.ts';
import { plainAddress } from '../../kernel/access/addresses.ts';
import { VISITOR } from '../../kernel/access/caller.ts';
import { notSignedIn } from '../../kernel/access/visitor.ts';
import { RequestLimit } from './limits.ts';

const newSecret = () => randomBytes(32).toString('base64url');
const parseUrl = (text: string) => (URL.canParse(text) ? new URL(text) : null);

/** Browsers share cookies between the ports of a host, so each server names its own. */
const cookieName = (request: FastifyRequest) => `tallywire-${request.socket.localPort}`;
const cookieOf = (request: FastifyRequest) => request.cookies[cookieName(request)] || undefined;
const cookieOptions = ({ protocol }: FastifyRequest) =>
  ({ path: '/', httpOnly: true, sameSite: 'strict', secure: protocol === 'https' }) as const;

/** Fastify gives the forwarded address only where the request came from a trusted proxy. */
const addressOf = (request: FastifyRequest) => plainAddress(request.ip);

/** Decides who gets in: the holder of an API key or a sign-in, or a browser that opened a one-time link. */
export class Gate {
  readonly #host: Host;
  readonly #names: Set<string>;
  readonly #limit = new RequestLimit();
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
      throw new Refusal('forbidden', phrase('server.unknownHost'));
    }
    if (headers.origin !== undefined && parseUrl(headers.origin)?.host !== headers.host?.toLowerCase()) {
      throw new Refusal('forbidden', phrase('server.otherSite'));
    }
  }

  newLinkToken(): string {
    const token = newSecret();
    this.#links.add(token);
    return token;
  }

  /** False if the link is spent and this browser is not the one that spent it. */
  admit(token: string, request: FastifyRequest, reply: FastifyReply): boolean {
    if (!this.#links.delete(token)) return this.#cameByLink(request);
    const cookie = newSecret();
    this.#cookies.add(cookie);
    reply.setCookie(cookieName(request), cookie, cookieOptions(request));
    return true;
  }

  rememberBrowser(request: FastifyRequest, reply: FastifyReply, signIn: Output<'auth.signIn'>): void {
    const expires = new Date(signIn.expiresAt);
    reply.setCookie(cookieName(request), signIn.token, { ...cookieOptions(request), expires });
  }

  /** A browser that came by a one-time link has no sign-in in the books, so it is signed out here. */
  forgetBrowser(request: FastifyRequest, reply: FastifyReply, { everyLink }: { everyLink: boolean }): void {
    if (everyLink) this.#cookies.clear();
    else this.#cookies.delete(cookieOf(request) ?? '');
    reply.clearCookie(cookieName(request), cookieOptions(request));
  }

  /** Counts the request against its caller, or against its address if it is turned away. */
  async sessionFor(request: FastifyRequest): Promise<Session> {
    const session = await this.identify(request).catch((error: unknown) => {
      this.#limit.count({ ...VISITOR, address: addressOf(request) });
      throw error;
    });
    this.#limit.count(session.identity);
    return session;
  }

  /** For a public method, which needs no key and ignores a stale one. */
  visitorFor(request: FastifyRequest): Session {
    const address = addressOf(request);
    const session = this.#cameByLink(request) ? this.#host.owner({ address }) : this.#host.visitor(address);
    this.#limit.count(session.identity);
    return session;
  }

  async identify(request: FastifyRequest): Promise<Session> {
    const context = { address: addressOf(request), actAs: actAs(request) };
    const { authorization } = request.headers;
    if (authorization === undefined && this.#cameByLink(request)) return this.#host.owner(context);
    const key =
      authorization === undefined ? cookieOf(request) : (/^Bearer +(\S+)$/i.exec(authorization)?.[1] ?? '');
    if (key === undefined) throw notSignedIn();
    const session = await this.#host.authenticate(key, context);
    if (session) return session;
    throw new Refusal(
      'unauthenticated',
      authorization === undefined ? phrase('server.signInEnded') : phrase('server.invalidKey'),
    );
  }

  #cameByLink(request: FastifyRequest): boolean {
    return this.#cookies.has(cookieOf(request) ?? '');
  }
}

function actAs({ headers }: FastifyRequest): number | undefined {
  const header = headers['x-act-as'];
  if (header === undefined) return undefined;
  const resellerId = /^\d+$/.test(String(header)) ? id.safeParse(Number(header)).data : undefined;
  if (resellerId === undefined) throw new Refusal('invalid_input', phrase('server.actAs'));
  return resellerId;
}
