import { createHash } from 'node:crypto';
import Database from 'better-sqlite3';
import type { PanelState } from '../../main/service/homes/home.ts';
import type { Answer } from '../stand-ins/faults.ts';
import { type MarzbanUser, review } from '../stand-ins/marzban-user.ts';
import { MarzbanStandIn } from '../stand-ins/marzban.ts';
import type { StandInRequest } from '../stand-ins/stand-in.ts';

export type Order =
  | { do: 'describe' }
  | { do: 'count' }
  | { do: 'use'; share: number }
  | { do: 'sell'; count: number; limitBytes: number; days: number }
  | { do: 'delay'; ms: number };

export interface Traffic {
  users: number;
  bytes: number;
}

interface ConfigRow {
  username: string;
  note: string;
  identity: string | null;
  confirmed: string;
  counter: number | null;
  used_bytes: number;
  reseller_id: number;
}

const BYTES_PER_USE = 5_000_000;

/** What Marzban 0.8.4 lists for a user with three inbounds: about 1.7 kB, most of it links. */
function listed(row: MarzbanUser): string {
  const { reset_traffic: resetTraffic, linksFrom: _, admin, ...user } = row;
  const secret = createHash('md5').update(user.username).digest('hex');
  const id = secret.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  const title = `Sample server (${user.username}) [tcp]`;
  const fragment = encodeURIComponent(title);
  const vmess = { add: 'vpn.example', aid: '0', host: '', id, net: 'tcp', path: '', port: 20002, ps: title };
  return JSON.stringify({
    proxies: {
      vless: { id, flow: '' },
      vmess: { id },
      shadowsocks: { password: secret, method: 'chacha20-ietf-poly1305' },
    },
    ...user,
    data_limit_reset_strategy: 'no_reset',
    sub_updated_at: null,
    sub_last_user_agent: null,
    on_hold_timeout: null,
    auto_delete_in_days: null,
    next_plan: null,
    lifetime_used_traffic: user.used_traffic + resetTraffic,
    links: [
      `vless://${id}@vpn.example:20001?security=none&type=tcp&headerType=&path=&host=#${fragment}`,
      `vmess://${btoa(JSON.stringify({ ...vmess, scy: 'auto', tls: 'none', type: '', v: '2' }))}`,
      `ss://${btoa(`chacha20-ietf-poly1305:${secret}`)}@vpn.example:20003#${fragment}`,
    ],
    subscription_url: `/sub/${btoa(user.username)}${secret.slice(0, 24)}`,
    excluded_inbounds: { vless: [], vmess: [], shadowsocks: [] },
    admin: { username: admin, is_sudo: true, telegram_id: null, discord_webhook: null, users_usage: 0 },
  });
}

/** Keeps each row's text ready, so that a benchmark times the reader and not the panel. */
class QuickMarzban extends MarzbanStandIn {
  override inbounds = { vless: ['VLESS TCP'], vmess: ['VMess TCP'], shadowsocks: ['Shadowsocks TCP'] };
  readonly #rows = new Map<string, Buffer>();
  #listing: Buffer[] | null = null;
  #rounds = 0;

  #admins = 0;
  #sales = 0;

  /** The first `admins` resellers each have an admin, who owns their users. */
  load(file: string, admins: number): void {
    this.#admins = admins;
    for (let id = 1; id <= admins; id++) this.addAdmin(`reseller_${id}`);
    const books = new Database(file, { readonly: true });
    const rows = books.prepare<[], ConfigRow>(`
      SELECT h.username, 'tallywire:' || (SELECT uid FROM book) || ':' || uid AS note,
        identity, confirmed, counter, used_bytes, reseller_id
      FROM homes h JOIN configs c ON c.id = h.config_id WHERE present ORDER BY h.id`);
    for (const row of rows.iterate()) {
      const { enabled, limitBytes, expiresAt }: PanelState = JSON.parse(row.confirmed);
      this.add(row.username, {
        status: enabled ? 'active' : 'disabled',
        note: row.note,
        data_limit: limitBytes,
        expire: expiresAt && expiresAt / 1000,
        used_traffic: row.used_bytes,
        reset_traffic: (row.counter ?? row.used_bytes) - row.used_bytes,
        ...(row.reseller_id <= admins && { admin: `reseller_${row.reseller_id}` }),
        ...(row.identity !== null && { created_at: row.identity }),
      });
      this.#render(row.username);
    }
    books.close();
  }

  useTraffic(share: number): Traffic {
    const on = [...this.users.values()].filter(({ status }) => status === 'active');
    const users = Math.min(on.length, Math.round(this.users.size * share));
    this.#rounds++;
    for (let index = 0; index < users; index++) {
      const { username } = on[(Math.floor((index * on.length) / users) + this.#rounds) % on.length]!;
      this.use(username, BYTES_PER_USE);
      this.#render(username);
    }
    return { users, bytes: users * BYTES_PER_USE };
  }

  /** The admins take turns to make new users. */
  sell(count: number, limitBytes: number, days: number): number {
    for (let made = 0; made < count; made++) {
      const username = `sold_${++this.#sales}`;
      this.addUser(username, { admin: `reseller_${1 + (this.#sales % this.#admins)}`, limitBytes, days });
      this.#render(username);
    }
    return count;
  }

  protected override answer(request: StandInRequest): Answer {
    const { method, path, query, headers, body } = request;
    if (method === 'GET' && path === '/api/users') return this.rejection(headers) ?? this.#page(query);
    const answer = super.answer(request);
    if (method !== 'GET' && path.startsWith('/api/user'))
      this.#render(path.split('/')[3] ?? JSON.parse(body).username);
    return answer;
  }

  #render(username: string): void {
    const user = this.users.get(username);
    this.#listing = null;
    if (!user) return void this.#rows.delete(username);
    review(user, this.clock.now());
    this.#rows.set(username, Buffer.from(`,${listed(user)}`));
  }

  #page(query: URLSearchParams): Answer {
    const all = (this.#listing ??= [...this.#rows.values()]);
    const offset = Number(query.get('offset'));
    const rows = all.slice(offset, offset + (Number(query.get('limit')) || Infinity));
    rows[0] = rows[0]?.subarray(1) ?? Buffer.alloc(0);
    const parts = [Buffer.from('{"users":['), ...rows, Buffer.from(`],"total":${all.length}}`)];
    return { status: 200, body: Buffer.concat(parts) };
  }
}

const [file = '', roundTripMs, admins] = process.argv.slice(2);
const panel = new QuickMarzban({ admin: 'sudo' });
panel.latencyMs = Number(roundTripMs);
panel.load(file, Number(admins));
await panel.start();

process.on('disconnect', () => process.exit());
process.on('message', (order: Order) => {
  if (order.do === 'use') process.send?.(panel.useTraffic(order.share));
  else if (order.do === 'sell') process.send?.(panel.sell(order.count, order.limitBytes, order.days));
  else if (order.do === 'delay') process.send?.((panel.latencyMs = order.ms));
  else if (order.do === 'count') process.send?.(panel.requests.length);
  else process.send?.({ connection: panel.connection, users: panel.users.size });
});
