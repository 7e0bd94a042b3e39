import { randomUUID } from 'node:crypto';
import { DAY } from '../../contract/dates.ts';
import { failed, notFound, ok, type XuiClient, XuiStandIn } from './3x-ui.ts';
import type { Answer } from './faults.ts';

interface Entry {
  id: number;
  createdAt: number;
  client: XuiClient;
  inboundIds: number[];
}

interface BulkBody {
  emails: string[];
  addDays?: number;
  addBytes?: number;
}

/** The panel keeps a client with such a name, from version 2, but does not write it. */
const FORBIDDEN = /[ /\\]/;
const CLEARED = { enable: false, totalGB: 0, expiryTime: 0, comment: '', flow: '', limitIp: 0, tgId: 0 };

/** 3x-ui 3.6.0 as its API shows it, quirks included. */
export class XuiV3StandIn extends XuiStandIn {
  protected readonly version = 3;
  /** A creation fails when it comes to this inbound, and keeps those before it. */
  brokenInbound: number | null = null;
  #entries: Entry[] = [];
  #serial = 0;

  clients() {
    return this.#entries.flatMap(({ client, inboundIds }) =>
      inboundIds.map((inboundId) => ({ inboundId, client })),
    );
  }

  add(client: XuiClient, inboundId = 1): void {
    this.#create(client, [inboundId]);
  }

  protected api(route: string, body: string): Answer {
    if (route === 'GET /inbounds/options' || route === 'GET /inbounds/list/slim') return ok(this.inbounds);
    if (route === 'GET /clients/list/paged') return ok({ items: [], total: this.#entries.length });
    if (route === 'GET /clients/list') {
      return ok(
        this.#entries.map((entry) => ({
          ...show(entry),
          inboundIds: entry.inboundIds,
          traffic: this.#usage(entry.client.email),
        })),
      );
    }
    if (route === 'POST /clients/add') {
      const { client, inboundIds } = JSON.parse(body);
      return this.#create(client, inboundIds);
    }
    if (route.startsWith('POST /clients/bulk'))
      return this.#inBulk(route.replace(/.*bulk/, ''), JSON.parse(body));
    const [, action, email = ''] = /^(\w+ \/clients\/\w+)\/([^/]+)$/.exec(route) ?? [];
    if (!action) return notFound;
    if (action === 'GET /clients/traffic') return ok(this.#usage(email));
    const entry = this.#find(email);
    if (!entry) return failed('record not found');
    switch (action) {
      case 'GET /clients/get':
        return ok({ client: show(entry), inboundIds: entry.inboundIds });
      case 'POST /clients/update':
        return this.#update(entry, JSON.parse(body));
      case 'POST /clients/resetTraffic':
        this.#reset(entry);
        return ok();
      case 'POST /clients/del':
        this.#delete(entry);
        return ok();
      default:
        return notFound;
    }
  }

  #inBulk(action: string, { emails: [email = ''], addDays = 0, addBytes = 0 }: BulkBody): Answer {
    const entry = this.#find(email.trim());
    if (!entry) return ok({ skipped: [{ email, reason: 'client not found' }] });
    const { client } = entry;
    const { totalGB = 0, expiryTime = 0 } = client;
    if (action === 'Del') this.#delete(entry);
    else if (action === 'ResetTraffic') this.#reset(entry);
    else if (action === 'Adjust') {
      if (!addDays && !addBytes) return failed('no adjustment specified');
      client.totalGB = totalGB && totalGB + addBytes;
      client.expiryTime = expiryTime + Math.sign(expiryTime) * addDays * DAY;
    } else {
      client.enable = action === 'Enable';
      this.moveCounter(client.email, client);
    }
    return ok({});
  }

  /** It switches on even a client that was switched off by hand. */
  #reset({ client }: Entry): void {
    if (!FORBIDDEN.test(client.email)) client.enable = true;
    Object.assign(this.counters.get(client.email) ?? {}, { up: 0, down: 0, enable: true });
  }

  #delete(entry: Entry): void {
    this.#entries = this.#entries.filter((other) => other !== entry);
    this.counters.delete(entry.client.email);
  }

  #find(email: string): Entry | undefined {
    return this.#entries.find(({ client }) => client.email === email);
  }

  #usage(email: string): object | null {
    const counter = this.counters.get(email);
    return counter ? { ...counter, email, allTime: undefined } : null;
  }

  #create(fields: XuiClient, inboundIds: number[]): Answer {
    let entry = this.#find(fields.email);
    if (entry && entry.client.subId !== fields.subId) return failed(`email already in use: ${fields.email}`);
    if (!entry && this.isTaken(fields.email)) return failed(`Duplicate email: ${fields.email}`);
    for (const inboundId of inboundIds) {
      if (inboundId === this.brokenInbound) return failed('database is locked');
      if (!entry) {
        const client = { ...CLEARED, id: randomUUID(), subId: randomUUID(), ...fields, enable: true };
        entry = { id: ++this.#serial, createdAt: this.clock.now(), client, inboundIds: [] };
        this.#entries.push(entry);
        this.openCounter(client);
      }
      if (!entry.inboundIds.includes(inboundId)) entry.inboundIds.push(inboundId);
    }
    return ok();
  }

  /** Only the credentials and the link survive being left out. */
  #update(entry: Entry, fields: XuiClient): Answer {
    if (typeof fields.id === 'number' || typeof fields.allowedIPs === 'string') {
      return failed('json: cannot unmarshal into Go struct field');
    }
    if (FORBIDDEN.test(fields.email)) return failed('client email contains an invalid character');
    const { email, id, password, subId } = entry.client;
    if (fields.email !== email && this.isTaken(fields.email))
      return failed(`Duplicate email: ${fields.email}`);
    entry.client = { ...CLEARED, id, password, subId, ...fields };
    this.moveCounter(email, entry.client);
    return ok();
  }
}

function show({ id, createdAt, client }: Entry): object {
  return { ...client, id, createdAt, uuid: client.id, allowedIPs: '' };
}
