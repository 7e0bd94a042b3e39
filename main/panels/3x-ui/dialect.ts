import { z } from 'zod';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { quote } from '../../platform/http/failure.ts';
import type { PanelConnection } from '../adapter.ts';
import { type Dialect, parseReply } from '../http/client.ts';
import { type LoginHeaders, rejectedToken, tokenOf } from '../http/login.ts';
import type { Reply, PanelRequest } from '../http/transport.ts';
import { PanelError } from '../panel-error.ts';

type Send = (request: PanelRequest) => Promise<Reply>;

export const API = '/panel/api';
// Without it, an ended session is answered with a redirect.
const AJAX = { 'X-Requested-With': 'XMLHttpRequest' };
const succeeded = z.object({ success: z.literal(true) });
const failed = z.object({ success: z.literal(false), msg: z.string() });

export function envelope<T>(obj: z.ZodType<T>): z.ZodType<T> {
  return z.object({ success: z.literal(true), obj }).transform((reply) => reply.obj);
}

export const noSuchClient = () => new PanelError('missing', phrase('panels.noSuchClient'));
export const nameTaken = () => new PanelError('exists', phrase('panels.clientExists'));

/** Whether the panel's own words, as `complaint` quotes them, hold this text. */
export function hasReported(error: unknown, text: string): boolean {
  const reason =
    error instanceof PanelError && error.phrase.key === 'panels.reported' && error.phrase.values?.reason;
  return typeof reason === 'string' && reason.includes(text);
}

/** Each login finds out which routes the panel has, so an upgrade is noticed without a restart. */
export class XuiDialect implements Dialect {
  /** From 3.1, a client is a record of its own that several inbounds share. */
  sharesClients = false;
  settingsPath = '';
  // Only the base path serves the login page; the dashboard's pages redirect to it.
  readonly probe = { path: '/', recognises: (reply: Reply) => reply.status === 200 };

  complaint({ status, json }: Reply): PanelError | null {
    // Version 2 hides its API behind a bare 404 once the session has ended.
    if (status === 401 || (status === 404 && json === undefined)) {
      return new PanelError('unauthorized', phrase('panels.ownLoginRefused', { status: String(status) }));
    }
    const message = status === 200 ? failed.safeParse(json).data?.msg : undefined;
    if (message === undefined) return null;
    if (/\((Duplicate email|email already in use)/.test(message)) return nameTaken();
    // A change to several inbounds can fail halfway, so no other failure proves that nothing was done.
    return new PanelError('faulted', phrase('panels.reported', { reason: quote(message) }));
  }

  async logIn(send: Send, connection: PanelConnection): Promise<LoginHeaders> {
    const token = tokenOf(connection);
    const headers = token === null ? await byPassword(send, connection) : await byToken(send, token);
    const clients = { method: 'GET', path: `${API}/clients/list/paged`, query: { pageSize: 1 } } as const;
    this.sharesClients = isRoute(await send({ ...clients, headers }));
    const settings = { method: 'POST', path: `${API}/setting/defaultSettings`, headers } as const;
    const moved = this.sharesClients && isRoute(await send(settings));
    // Until version 3.3 moved the settings under the API, they could not be read with a token, and we need
    // them for links.
    if (token !== null && !moved) throw takesNoToken();
    this.settingsPath = `${moved ? API : '/panel'}/setting/defaultSettings`;
    return headers;
  }
}

async function byPassword(send: Send, { username, password }: PanelConnection): Promise<LoginHeaders> {
  const session = await openSession(send);
  const headers = session ?? AJAX;
  // This also proves that the address is a 3x-ui before the password goes to it.
  if (
    parseReply(await send({ method: 'POST', path: '/getTwoFactorEnable', headers }), envelope(z.boolean()))
  ) {
    throw new PanelError(
      'unauthorized',
      session ? phrase('panels.twoFactorUseToken') : phrase('panels.twoFactorUpgrade'),
    );
  }
  const reply = await send({ method: 'POST', path: '/login', headers, body: { username, password } });
  if (!parseReply(reply, z.object({ success: z.boolean() })).success) {
    throw new PanelError('unauthorized', phrase('panels.wrongPassword'));
  }
  return { ...headers, Cookie: cookiesOf(reply) };
}

async function byToken(send: Send, token: string): Promise<LoginHeaders> {
  // The session is not used. It proves that the address is a 3x-ui before the token goes to it.
  if (!(await openSession(send))) throw takesNoToken();
  const headers = { ...AJAX, Authorization: `Bearer ${token}` };
  const reply = await send({ method: 'GET', path: `${API}/server/status`, headers });
  if (reply.status === 401) throw rejectedToken();
  parseReply(reply, succeeded);
  return headers;
}

function takesNoToken(): PanelError {
  return new PanelError('unauthorized', phrase('panels.tokenNeedsNewerXui'));
}

/** Version 3 wants a CSRF token on every POST, the login included. Version 2 has none. */
async function openSession(send: Send): Promise<LoginHeaders | null> {
  const reply = await send({ method: 'GET', path: '/csrf-token' });
  if (reply.status === 404) return null;
  const token = parseReply(reply, envelope(z.string().regex(/^[!-~]+$/)));
  return { ...AJAX, 'X-CSRF-Token': token, Cookie: cookiesOf(reply) };
}

function isRoute(reply: Reply): boolean {
  return reply.status !== 404 && parseReply(reply, succeeded).success;
}

/** A cookie can be set twice in one reply, and the later one counts. */
function cookiesOf({ headers }: Reply): string {
  const pairs = headers.cookies.map((cookie) => cookie.replace(/;.*/, ''));
  return [...new Map(pairs.map((pair) => [pair.split('=')[0], pair])).values()].join('; ');
}
