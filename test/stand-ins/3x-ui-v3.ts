import { randomUUID } from 'node:crypto';
import { failed, notFound, ok, type XuiClient, XuiStandIn } from './3x-ui.ts';
import type { Answer } from './faults.ts';

interface Entry {
  id: number;
  client: XuiClient;
  inboundIds: number[];
}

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
    if (route === 'GET /inbounds/options') return ok(this.inbounds);
    if (route === 'GET /clients/list/paged') return ok({ items: [], total: this.#entries.length });
    if (route === 'GET /clients/list') {
      return ok(this.#entries.map((entry) => ({ ...show(entry), traffic: this.#usage(entry.client.email) })));
    }
    if (route === 'POST /clients/add') {
      const { client, inboundIds } = JSON.parse(body);
      return this.#create(client, inboundIds);
    }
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
        // Even one that was switched off by hand.
        entry.client.enable = true;
        Object.assign(this.counters.get(email) ?? {}, { up: 0, down: 0, enable: true });
        return ok();
      case 'POST /clients/del':
        this.#entries = this.#entries.filter((other) => other !== entry);
        this.counters.delete(email);
        return ok();
      default:
        return notFound;
    }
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
        entry = { id: ++this.#serial, client, inboundIds: [] };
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
    const { email, id, password, subId } = entry.client;
    if (fields.email !== email && this.isTaken(fields.email))
      return failed(`Duplicate email: ${fields.email}`);
    entry.client = { ...CLEARED, id, password, subId, ...fields };
    this.moveCounter(email, entry.client);
    return ok();
  }
}

function show({ id, client }: Entry): object {
  return { ...client, id, uuid: client.id, allowedIPs: '' };
}
