import { STATUS_CODES } from 'node:http';
import type { Answer } from './faults.ts';
import { StandIn, type StandInOptions, type StandInRequest } from './stand-in.ts';

type Row = Record<string, string>;

const WRITABLE: Record<string, string[]> = {
  secret: ['name', 'password', 'service', 'profile', 'disabled', 'comment', 'remote-address'],
  profile: ['name', 'copy-from', 'rate-limit', 'only-one'],
};

const ok = (body: unknown, status = 200): Answer => ({ status, body });
const error = (status: number, detail?: string) =>
  ok({ error: status, message: STATUS_CODES[status], detail }, status);
const masked = (row: Row) => ('password' in row ? { ...row, password: '*****' } : row);

/** RouterOS 7's REST API as its manual describes it. It has not been compared with a real router. */
export class MikroTikStandIn extends StandIn {
  readonly secrets: Row[] = [];
  readonly profiles: Row[] = [
    { '.id': '*0', name: 'default', 'local-address': '192.0.2.1', 'remote-address': 'sample-pool' },
    { '.id': '*FFFFFFFE', name: 'default-encryption' },
  ];
  /** Each keeps the address and rate that it dialled with, whatever becomes of its secret. */
  sessions: { active: Row; link: Row; rate?: string }[] = [];
  readonly policies = new Set(['read', 'write', 'api', 'rest-api', 'test']);
  /** Addresses that are connected but answer no ping. */
  readonly silent = new Set<string>();
  #lastId = 9;

  secret(name: string) {
    return this.secrets.find((row) => row.name === name);
  }

  session(name: string) {
    return this.sessions.find(({ active }) => active.name === name);
  }

  addSecret(fields: Row): Row {
    const row = { '.id': this.#nextId(), service: 'any', profile: 'default', disabled: 'false', ...fields };
    this.secrets.push(row);
    return row;
  }

  /** Undefined when the router turns the subscriber away. */
  dial(name: string) {
    const secret = this.secret(name);
    const profile = this.profiles.find((row) => row.name === secret?.profile);
    const others = this.sessions.filter(({ active }) => active.name === name).length;
    if (secret?.disabled !== 'false' || (others > 0 && profile?.['only-one'] === 'yes')) return undefined;
    const id = this.#nextId();
    const address = secret['remote-address'] ?? `198.51.100.${this.#lastId % 250}`;
    const linkName = `<pppoe-${name}${others > 0 ? `-${others}` : ''}>`;
    const session = {
      active: { '.id': id, name, service: 'pppoe', address, 'session-id': `0x8110${id.slice(1)}` },
      link: { '.id': this.#nextId(), name: linkName, type: 'pppoe-in', 'rx-byte': '0', 'tx-byte': '0' },
      rate: profile?.['rate-limit'],
    };
    this.sessions.push(session);
    return session;
  }

  /** Dials if need be. A quarter of the bytes are upload. */
  use(name: string, bytes: number): void {
    const link = (this.session(name) ?? this.dial(name))?.link;
    if (!link) throw new Error(`${name} cannot connect.`);
    const upload = Math.floor(bytes / 4);
    link['rx-byte'] = String(Number(link['rx-byte']) + upload);
    link['tx-byte'] = String(Number(link['tx-byte']) + bytes - upload);
  }

  hangUp(name: string): void {
    this.sessions = this.sessions.filter(({ active }) => active.name !== name);
  }

  protected answer({ method, path, query, headers, body }: StandInRequest): Answer {
    if (!path.startsWith('/rest/')) return { status: 404, body: '<html>Error 404</html>' };
    const login = `Basic ${Buffer.from(`${this.username}:${this.password}`).toString('base64')}`;
    if (headers.authorization !== login || !this.policies.has('rest-api')) return error(401);
    if (!this.policies.has('api')) return error(500, 'std failure: not allowed (9)');
    if (method === 'GET') return this.#print(path, query);
    if (body && !headers['content-type']?.startsWith('application/json')) return error(415);
    const fields: Row = body ? JSON.parse(body) : {};
    if (path === '/rest/ping') return this.#ping(fields);
    if (!this.policies.has('write')) {
      return method === 'PATCH' || method === 'DELETE'
        ? error(400, 'missing or invalid resource identifier')
        : error(500, 'not enough permissions (9)');
    }
    const [, menu = '', id = ''] = /^\/rest\/ppp\/(\w+)\/?(.*)$/.exec(path) ?? [];
    if (method === 'DELETE') return this.#delete(menu, id);
    if (method === 'POST' && path === '/rest/ppp/secret/unset') {
      delete this.secrets.find((row) => row['.id'] === fields.numbers)?.[fields['value-name'] ?? ''];
      return ok([]);
    }
    const unknown = Object.keys(fields).find((field) => !WRITABLE[menu]?.includes(field));
    if (unknown) return error(400, `unknown parameter ${unknown}`);
    if (method === 'PUT' && menu === 'profile') return this.#addProfile(fields);
    if (method === 'PUT') return this.#objection(fields) ?? ok(masked(this.addSecret(fields)), 201);
    if (method !== 'PATCH') return error(400, 'no such command');
    const secret = this.secrets.find((row) => row['.id'] === id);
    if (!secret) return error(404);
    return this.#objection(fields, secret) ?? ok(masked(Object.assign(secret, fields)));
  }

  #print(path: string, query: URLSearchParams): Answer {
    if (path === '/rest/system/resource') return ok({ version: '7.24 (stable)', 'board-name': 'Sample' });
    const menus: Record<string, Row[]> = {
      '/rest/ppp/secret': this.secrets.map(masked),
      '/rest/ppp/profile': this.profiles,
      '/rest/ppp/active': this.sessions.map(({ active }) => active),
      '/rest/interface': this.sessions.map(({ link }) => link),
    };
    const rows = menus[path];
    if (!rows) return error(400, 'no such command or directory');
    const shown = query.get('.proplist')?.split(',').concat('.id');
    const filters = [...query].filter(([field]) => field !== '.proplist');
    return ok(
      rows
        .filter((row) => filters.every(([field, value]) => row[field] === value))
        .map((row) =>
          Object.fromEntries(Object.entries(row).filter(([key]) => shown?.includes(key) ?? true)),
        ),
    );
  }

  #objection(fields: Row, self?: Row): Answer | undefined {
    if (this.secrets.some((row) => row !== self && row.name === fields.name))
      return error(400, 'failure: secret with the same name already exists');
    if (fields.profile && !this.profiles.some(({ name }) => name === fields.profile))
      return error(400, 'input does not match any value of profile');
    if (fields['remote-address'] === '') return error(400, 'invalid value for argument remote-address');
    return undefined;
  }

  #addProfile({ 'copy-from': original, ...fields }: Row): Answer {
    if (this.profiles.some(({ name }) => name === fields.name))
      return error(400, 'failure: profile with the same name already exists');
    const row = {
      ...this.profiles.find((each) => each['.id'] === original),
      ...fields,
      '.id': this.#nextId(),
    };
    this.profiles.push(row);
    return ok(row, 201);
  }

  #delete(menu: string, id: string): Answer {
    const rows = menu === 'active' ? this.sessions.map(({ active }) => active) : this.secrets;
    const index = rows.findIndex((row) => row['.id'] === id);
    if (index < 0) return error(404);
    (menu === 'active' ? this.sessions : this.secrets).splice(index, 1);
    return { status: 204 };
  }

  #ping({ address = '', count }: Row): Answer {
    if (!this.policies.has('test')) return error(500, 'not enough permissions (9)');
    if (!count) return error(400, 'Session closed');
    const answers =
      !this.silent.has(address) && this.sessions.some(({ active }) => active.address === address);
    return ok(
      Array.from({ length: Number(count) }, (_, index) => ({
        host: address,
        sent: String(index + 1),
        received: String(answers ? index + 1 : 0),
        ...(answers ? { time: '2ms' } : { status: 'timeout' }),
      })),
    );
  }

  #nextId(): string {
    return `*${(++this.#lastId).toString(16).toUpperCase()}`;
  }
}

export function startMikroTik(options?: StandInOptions): Promise<MikroTikStandIn> {
  return new MikroTikStandIn(options).start();
}
