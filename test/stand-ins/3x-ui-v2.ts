import { randomUUID } from 'node:crypto';
import { failed, notFound, ok, type XuiClient, XuiStandIn } from './3x-ui.ts';
import type { Answer } from './faults.ts';

/** 3x-ui 2.9.4 as its API shows it, quirks included. */
export class XuiV2StandIn extends XuiStandIn {
  protected readonly version = 2;
  /** How far the copy of a counter that an inbound shows is behind, by inbound. */
  readonly lag = new Map<number, number>();
  #clients: { inboundId: number; client: XuiClient }[] = [];

  clients() {
    return this.#clients;
  }

  add(fields: XuiClient, inboundId = 1): void {
    this.#insert(inboundId, { [this.#keyField(inboundId)]: randomUUID(), enable: true, ...fields });
  }

  protected api(route: string, body: string): Answer {
    if (route === 'GET /inbounds/list') return ok(this.inbounds.map((inbound) => this.#show(inbound)));
    const [, id, action, target = ''] =
      /^POST \/inbounds\/(?:(\d+)\/)?(\w+)(?:\/([^/]+))?$/.exec(route) ?? [];
    if (action === 'delClientByEmail') return this.#delete(Number(id), 'email', target);
    if (action === 'delClient') return this.#delete(Number(id), this.#keyField(Number(id)), target);
    if (action === 'resetClientTraffic') {
      const counter = this.counters.get(target);
      if (!counter) return failed(`Inbound Not Found For Email: ${target}`);
      // The client's own switch stays as it is.
      Object.assign(counter, { up: 0, down: 0, enable: true });
      return ok();
    }
    if (action !== 'addClient' && action !== 'updateClient') return notFound;
    const { id: inboundId, settings } = JSON.parse(body);
    const client: XuiClient = JSON.parse(settings).clients[0];
    if (!client[this.#keyField(inboundId)]) return failed('empty client ID');
    if (action === 'updateClient') return this.#update(inboundId, target, client);
    if (this.isTaken(client.email)) return failed(`Duplicate email: ${client.email}`);
    this.#insert(inboundId, client);
    return ok();
  }

  #keyField(inboundId: number): string {
    const { protocol } = this.inbounds.find(({ id }) => id === inboundId) ?? {};
    return protocol === 'trojan' ? 'password' : protocol === 'shadowsocks' ? 'email' : 'id';
  }

  #on(inboundId: number) {
    return this.#clients.filter((entry) => entry.inboundId === inboundId);
  }

  #insert(inboundId: number, client: XuiClient): void {
    this.#clients.push({ inboundId, client: { created_at: this.clock.now(), ...client } });
    if (!this.counters.has(client.email)) this.openCounter(client);
  }

  /** The first client with that credential is replaced whole. */
  #update(inboundId: number, key: string, client: XuiClient): Answer {
    const entry = this.#on(inboundId).find((other) => other.client[this.#keyField(inboundId)] === key);
    if (!entry) return failed('empty client ID');
    const { email, created_at: createdAt } = entry.client;
    if (client.email !== email && this.isTaken(client.email))
      return failed(`Duplicate email: ${client.email}`);
    this.moveCounter(email, client);
    entry.client = { ...client, created_at: createdAt };
    return ok();
  }

  /** Every client that has this value goes. */
  #delete(inboundId: number, field: string, value: string): Answer {
    const doomed = this.#on(inboundId).filter(({ client }) => client[field] === value);
    if (doomed.length === 0) return failed(`client with ${field} ${value} not found`);
    if (this.#on(inboundId).length === doomed.length) return failed('no client remained in Inbound');
    this.#clients = this.#clients.filter((other) => !doomed.includes(other));
    for (const { client } of doomed) this.counters.delete(client.email);
    return ok();
  }

  #show(inbound: { id: number; protocol: string }): object {
    const clients = this.#on(inbound.id).map(({ client }) => client);
    const clientStats = clients.flatMap(({ email }) => {
      const counter = this.counters.get(email);
      return counter ? { ...counter, email, down: counter.down - (this.lag.get(inbound.id) ?? 0) } : [];
    });
    const settings = inbound.protocol === 'mixed' ? { auth: 'noauth' } : { clients };
    return { ...inbound, settings: JSON.stringify(settings), clientStats };
  }
}
