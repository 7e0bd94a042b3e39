import pLimit from 'p-limit';
import { z } from 'zod';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Clock } from '../../platform/clock.ts';
import { quote } from '../../platform/http/failure.ts';
import type { PanelConnection } from '../adapter.ts';
import { type Dialect, PanelClient, parseReply } from '../http/client.ts';
import type { Reply, PanelRequest } from '../http/transport.ts';
import { PanelError } from '../panel-error.ts';

const RESOURCE = '/rest/system/resource';
const POLICIES = phrase('panels.routerPolicies');

/** The router's own form of id. It goes into a path as it is, because an escaped `*` is refused. */
export const recordId = z.string().regex(/^\*[\dA-F]+$/i);

const versioned = z.object({ version: z.string() });
// Early releases wrap it in an array.
const resource = z.union([versioned, z.tuple([versioned]).transform(([only]) => only)]);
const complaintBody = z.object({ error: z.number(), message: z.string(), detail: z.string().optional() });

export function noSuchSubscriber(): PanelError {
  return new PanelError('missing', phrase('panels.routerNoSubscriber'));
}

export function nameTaken(): PanelError {
  return new PanelError('exists', phrase('panels.routerSubscriberExists'));
}

function complaint({ status, json }: Reply): PanelError | null {
  const body = status >= 400 ? complaintBody.safeParse(json).data : undefined;
  if (!body) return null;
  const reason = quote(body.detail ?? body.message);
  if (status === 401) {
    return new PanelError('unauthorized', phrase('panels.routerLoginRejected'));
  }
  if (status === 404) return noSuchSubscriber();
  if (reason.includes('secret with the same name')) return nameTaken();
  if (reason.endsWith('(9)'))
    return new PanelError('refused', phrase('panels.routerNotAllowed', { policies: POLICIES }));
  // The router stops waiting after a minute, but the command may run on.
  if (reason === 'Session closed' || status >= 500)
    return new PanelError('faulted', phrase('panels.routerUnfinished', { reason }));
  if (reason.includes('invalid resource identifier'))
    return new PanelError('refused', phrase('panels.routerRefusedValue', { policies: POLICIES }));
  return new PanelError('refused', phrase('panels.routerRefused', { reason }));
}

const dialect: Dialect = {
  probe: { path: RESOURCE, recognises: (reply) => complaint(reply)?.failure === 'unauthorized' },
  complaint,
  // The router has no login step. We try the password once anyway, so that a wrong one is not sent again for
  // a while.
  async logIn(send, { username, password }) {
    const headers = { Authorization: `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}` };
    const reply = await send({ method: 'GET', path: RESOURCE, headers });
    const error = complaint(reply);
    if (error?.failure === 'refused') throw new PanelError('unauthorized', error.phrase);
    if (error && error.failure !== 'missing') throw error;
    parseReply(reply, resource);
    return headers;
  },
};

type Filters = Record<string, string>;

/** Asks only for the fields that `row` names, so passwords never travel back. */
function printing(menu: string, row: z.ZodObject, where: Filters): PanelRequest {
  const filters = Object.entries(where).map(([field, value]) => `${field}=${encodeURIComponent(value)}`);
  const query = [...filters, `.proplist=${Object.keys(row.shape).join(',')}`].join('&');
  return { method: 'GET', path: `/rest/${menu}?${query}`, bulky: where.name === undefined };
}

/**
 * RouterOS's REST API. The router runs one user's requests one at a time, so we queue them here, where
 * waiting does not count against their deadline.
 */
export class Rest {
  readonly #client: PanelClient;
  readonly #inTurn = pLimit(1);

  constructor(connection: PanelConnection, options: { clock: Clock; timeoutMs?: number }) {
    // Everything under /rest answers 401, so the search for a base path would stop there.
    const url = connection.url.trim().replace(/(?<=[^/])\/(rest|webfig)([/?#].*)?$/, '');
    this.#client = new PanelClient({ ...connection, url }, dialect, options);
  }

  async version(): Promise<string> {
    return (await this.#call({ method: 'GET', path: RESOURCE }, resource)).version;
  }

  rows<Row extends z.ZodObject>(menu: string, row: Row, where: Filters = {}): Promise<z.output<Row>[]> {
    return this.#call(printing(menu, row, where), z.array(row));
  }

  /** For a reader that must get past a bad row. */
  uncheckedRows(menu: string, row: z.ZodObject, where: Filters = {}): Promise<Record<string, unknown>[]> {
    return this.#call(printing(menu, row, where), z.array(z.looseObject({})));
  }

  write<T>(
    method: 'PUT' | 'PATCH' | 'POST',
    path: string,
    body: Record<string, string>,
    reply: z.ZodType<T>,
  ): Promise<T> {
    return this.#call({ method, path: `/rest/${path}`, body }, reply);
  }

  delete(menu: string, id: string): Promise<unknown> {
    return this.#call({ method: 'DELETE', path: `/rest/${menu}/${id}` }, z.undefined());
  }

  close(): void {
    this.#client.close();
  }

  #call<T>(request: PanelRequest, reply: z.ZodType<T>): Promise<T> {
    return this.#inTurn(() => this.#client.call(request, reply));
  }
}
