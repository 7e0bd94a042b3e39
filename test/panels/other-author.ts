// Someone else at the same panel. It speaks the panel's own API, so it works on a stand-in and on a real one.
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { GB } from '../../contract/bytes.ts';
import { XuiDialect } from '../../main/panels/3x-ui/dialect.ts';
import type { PanelConnection } from '../../main/panels/adapter.ts';
import { type Dialect, PanelClient } from '../../main/panels/http/client.ts';
import { fastApiDialect } from '../../main/panels/http/fastapi.ts';
import type { PanelRequest } from '../../main/panels/http/transport.ts';
import { nullIf } from '../../main/panels/outcomes.ts';
import { dialect as pasarGuardDialect } from '../../main/panels/pasarguard/dialect.ts';
import { systemClock as clock } from '../../main/platform/clock.ts';

type Row = Record<string, unknown>;

/** Adds and deletes admins who are not sudo. */
export interface AdminDesk {
  add(name: string): Promise<void>;
  remove(name: string): Promise<void>;
}

export interface OtherAuthor {
  adminDesk?: AdminDesk & { isSudo(): Promise<boolean> };
  /** Sets fields that Tallywire never writes, with `THEIR_NOTE` as the note. */
  customise(username: string): Promise<void>;
  /** The user as the panel has it, less what Tallywire may set and what moves by itself. */
  foreignFields(username: string): Promise<Row>;
  close(): void;
}

export const THEIR_NOTE = 'Written by someone else';
const DEADLINE = '2036-06-01T00:00:00';
const OPERATOR_ROLE = 3;
const NEXT_PLAN = { data_limit: 7 * GB, expire: 86_400, add_remaining_traffic: true };
const OURS = new Set(
  `status enabled is_active activated enable data_limit totalGB data_limit_reset_strategy
  expire expire_date expire_strategy usage_duration on_hold_expire_duration expiryTime
  subscription_url links edit_at updated_at updatedAt admin`.split(/\s+/),
);
const row = z.record(z.string(), z.unknown());

function foreign(user: Row): Row {
  return Object.fromEntries(Object.entries(user).filter(([field]) => !OURS.has(field)));
}

function onFastApi(
  connection: PanelConnection,
  dialect: Dialect,
  { users, admins }: { users: string; admins: string },
  fields: Row,
  adminFields: Row,
): OtherAuthor {
  const client = new PanelClient(connection, dialect, { clock });
  const send = (request: PanelRequest) => client.call(request, z.unknown());
  return {
    adminDesk: {
      isSudo: async () =>
        (await send({ method: 'GET', path: '/api/admins' }).catch(nullIf('refused'))) !== null,
      async add(username) {
        // PasarGuard wants capitals, small letters, digits and a sign.
        const body = { username, password: `AAbb12-${randomUUID()}`, ...adminFields };
        await send({ method: 'POST', path: admins, body });
      },
      async remove(username) {
        await send({ method: 'DELETE', path: `${admins}/${username}` });
      },
    },
    async customise(username) {
      const body = { username, note: THEIR_NOTE, ...fields };
      await client.call({ method: 'PUT', path: `${users}/${username}`, body }, row);
    },
    foreignFields: async (username) =>
      foreign(await client.call({ method: 'GET', path: `${users}/${username}` }, row)),
    close: () => client.close(),
  };
}

function onXui(connection: PanelConnection): OtherAuthor {
  const dialect = new XuiDialect();
  const client = new PanelClient(connection, dialect, { clock });
  const fields = { comment: THEIR_NOTE, limitIp: 3, tgId: 7, flow: 'xtls-rprx-vision', reset: 0 };

  async function call<T>(method: PanelRequest['method'], path: string, obj: z.ZodType<T>, body?: object) {
    return (await client.call({ method, path: `/panel/api${path}`, body }, z.object({ obj }))).obj;
  }

  async function find(email: string): Promise<Row> {
    // The login tells the versions apart.
    await call('GET', '/server/status', z.unknown());
    if (dialect.sharesClients) {
      const found = await call(
        'GET',
        `/clients/get/${email}`,
        z.object({ client: row, inboundIds: z.unknown() }),
      );
      return { ...found.client, inboundIds: found.inboundIds };
    }
    const inbounds = await call(
      'GET',
      '/inbounds/list',
      z.array(z.object({ id: z.int(), settings: z.string() })),
    );
    for (const { id, settings } of inbounds) {
      const found = JSON.parse(settings).clients?.find((each: Row) => each.email === email);
      if (found) return { ...found, inboundId: id };
    }
    throw new Error(`The panel has no client named ${email}.`);
  }

  return {
    async customise(email) {
      const { inboundId, inboundIds: _, ...found } = await find(email);
      if (dialect.sharesClients) {
        const body = { ...found, ...fields, group: 'Sample', id: found.uuid, allowedIPs: [] };
        await call('POST', `/clients/update/${email}`, z.unknown(), body);
        return;
      }
      const body = { id: inboundId, settings: JSON.stringify({ clients: [{ ...found, ...fields }] }) };
      await call('POST', `/inbounds/updateClient/${String(found.id ?? found.password)}`, z.unknown(), body);
    },
    foreignFields: async (email) => foreign(await find(email)),
    close: () => client.close(),
  };
}

export function otherAuthorOn(kind: string, connection: PanelConnection): OtherAuthor | undefined {
  const onHold = { next_plan: NEXT_PLAN, on_hold_timeout: DEADLINE };
  switch (kind) {
    case 'marzban': {
      const dialect = fastApiDialect({ token: '/api/admin/token', currentAdmin: '/api/admin' });
      return onFastApi(connection, dialect, { users: '/api/user', admins: '/api/admin' }, onHold, {
        is_sudo: false,
      });
    }
    case 'marzneshin': {
      const dialect = fastApiDialect({ token: '/api/admins/token', currentAdmin: '/api/admins/current' });
      const fields = { usage_duration: null, activation_deadline: DEADLINE };
      return onFastApi(connection, dialect, { users: '/api/users', admins: '/api/admins' }, fields, {
        is_sudo: false,
      });
    }
    case 'pasarguard': {
      const paths = { users: '/api/user/by-username', admins: '/api/admin' };
      return onFastApi(
        connection,
        pasarGuardDialect,
        paths,
        { ...onHold, hwid_limit: 3 },
        { role_id: OPERATOR_ROLE },
      );
    }
    case '3x-ui':
      return onXui(connection);
    default:
      return undefined;
  }
}
