import { randomBytes, randomUUID } from 'node:crypto';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Clock } from '../../platform/clock.ts';
import type { WantedUser } from '../adapter.ts';
import { fitsInPath } from '../http/address.ts';
import { partlyDone } from '../outcomes.ts';
import { PanelError } from '../panel-error.ts';
import { unreadableUser } from '../rows.ts';
import { type Account, type Client, type Clients, type Inbound, randomToken, segment } from './account.ts';
import type { Api } from './api.ts';
import { nameTaken } from './dialect.ts';
import {
  accountsOf,
  type InboundPart,
  type ListedInbound,
  listedInbound,
  partsOf,
  placeholderName,
  siblingName,
  unreadAccounts,
} from './v2-inbounds.ts';

const KEY_FIELDS: Record<string, string> = {
  trojan: 'password',
  shadowsocks: 'email',
  hysteria: 'auth',
  hysteria2: 'auth',
};
const BLANK = { flow: '', limitIp: 0, tgId: 0, reset: 0 };

/**
 * Before 3.1: a client lives inside one inbound. An account's head is always written last and is the
 * one that is read, so a change that broke off looks not yet made, and is sent again.
 */
export class V2Clients implements Clients<InboundPart> {
  readonly #api: Api;
  readonly #clock: Clock;

  constructor(api: Api, clock: Clock) {
    this.#api = api;
    this.#clock = clock;
  }

  inbounds(): Promise<ListedInbound[]> {
    return this.#api.readAll('/inbounds/list', listedInbound);
  }

  async all(): Promise<Account<InboundPart>[]> {
    return accountsOf(await this.inbounds());
  }

  async find(name: string): Promise<Account<InboundPart> | null> {
    const inbounds = await this.inbounds();
    if (unreadAccounts(inbounds).has(name)) throw unreadableUser('settings');
    return accountsOf(inbounds).find((account) => account.name === name) ?? null;
  }

  async add({ username, marker }: WantedUser, terms: Client, inbounds: Inbound[]): Promise<void> {
    const parts = partsOf(await this.inbounds());
    const planned = inbounds.map((inbound, index) => ({
      inbound,
      email: index === 0 ? username : siblingName(username, inbound),
    }));
    const begun = parts.filter(
      ({ email, inbound, client }) => email === siblingName(username, inbound) && client.comment === marker,
    );
    requireFree(planned, parts, begun);
    const { subId = randomToken(), created_at: createdAt = this.#clock.now() } = begun[0]?.client ?? {};
    const shared = { ...terms, comment: marker, subId, created_at: createdAt };
    for (const part of begun) await this.#replace(part, shared);
    for (const { inbound, email } of planned.toReversed()) {
      if (begun.some((part) => part.email === email)) continue;
      // The name was free a moment ago, so a client that has it now may be ours, from a request sent twice.
      await this.#insert(inbound, { ...shared, email }).catch(partlyDone);
    }
  }

  async change(account: Account<InboundPart>, changes: (client: Client) => Client): Promise<void> {
    const own = headLast(account);
    const writes = own.map((part) => {
      const fields = changes(part.client);
      const name = fields.email ?? account.name;
      const email = part.email === account.name ? name : siblingName(name, part.inbound);
      return { part, email, fields, key: keyOf(part) };
    });
    if (writes.some(({ part, email }) => email !== part.email)) {
      const parts = partsOf(await this.inbounds());
      requireFree(writes, parts, own);
    }
    for (const { part, email, fields, key } of writes) await this.#replace(part, { ...fields, email }, key);
  }

  async resetUsage(account: Account<InboundPart>, wasSpent: boolean): Promise<void> {
    const paths = headLast(account).map(
      ({ inbound, email }) => `/inbounds/${inbound.id}/resetClientTraffic/${segment(email)}`,
    );
    // Switch it on before the reset, in case nothing after the reset gets through. Do it again after, in case
    // the panel cut it in between.
    const switchOn = () => this.change(account, () => ({ enable: true }));
    if (wasSpent) await switchOn();
    for (const path of paths) await this.#api.write(path);
    if (wasSpent) await switchOn();
  }

  async remove(name: string): Promise<void> {
    const account = await this.find(name);
    const deletions = (account ? headLast(account) : []).map((part) => ({
      ...part,
      route: deleteRoute(part),
    }));
    for (const { inbound, route } of deletions) {
      // The panel will not delete an inbound's last client.
      if (inbound.clients.length === 1) {
        await this.#insert(inbound, { email: placeholderName(inbound), enable: false, subId: randomToken() });
      }
      await this.#api.write(`/inbounds/${inbound.id}/${route}`);
    }
  }

  #insert(inbound: Inbound, fields: Client): Promise<void> {
    const client = { ...BLANK, totalGB: 0, expiryTime: 0, ...credentialsFor(inbound), ...fields };
    return this.#api.write('/inbounds/addClient', bodyOf(inbound, client));
  }

  #replace(part: InboundPart, fields: Client, key = keyOf(part)): Promise<void> {
    return this.#api.write(
      `/inbounds/updateClient/${key}`,
      bodyOf(part.inbound, { ...part.client, ...fields }),
    );
  }
}

function headLast({ head, others }: Account<InboundPart>): InboundPart[] {
  return [...others, head];
}

function bodyOf({ id }: Inbound, client: Client): object {
  return { id, settings: JSON.stringify({ clients: [client] }) };
}

/** Checked before the first write, so that a taken name leaves nothing half done. */
function requireFree(planned: { email: string }[], parts: InboundPart[], own: InboundPart[]): void {
  const names = new Set(planned.map(({ email }) => email.toLowerCase()));
  const isOwn = (name: string) => own.some(({ email }) => email === name);
  if (parts.some(({ email }) => names.has(email.toLowerCase()) && !isOwn(email))) throw nameTaken();
}

const keyField = ({ protocol }: Inbound) => KEY_FIELDS[protocol] ?? 'id';

/** An update goes to the first client with this credential, which must not be somebody else. */
function keyOf(part: InboundPart): string {
  const key = part.client[keyField(part.inbound)];
  if (typeof key === 'string' && holdersOfKey(part)[0] === part.client) return segment(key);
  throw sharedKey(part);
}

/** A delete by credential takes every client that has it. */
function deleteRoute(part: InboundPart): string {
  if (fitsInPath(part.email)) return `delClientByEmail/${segment(part.email)}`;
  if (holdersOfKey(part).length > 1) throw sharedKey(part);
  return `delClient/${keyOf(part)}`;
}

function holdersOfKey({ client, inbound }: InboundPart): Client[] {
  const field = keyField(inbound);
  return inbound.clients.filter((other) => other[field] === client[field]);
}

function sharedKey({ email, inbound }: InboundPart): PanelError {
  return new PanelError('refused', phrase('panels.sharedKey', { name: email, field: keyField(inbound) }));
}

function credentialsFor({ protocol, method = '' }: Inbound): Client {
  if (protocol === 'vless') return { id: randomUUID() };
  if (protocol === 'vmess') return { id: randomUUID(), security: 'auto' };
  if (protocol === 'trojan') return { password: randomToken() };
  if (protocol !== 'shadowsocks') return { auth: randomToken() };
  if (!method.startsWith('2022-')) return { method, password: randomToken() };
  return { method: '', password: randomBytes(method.includes('128') ? 16 : 32).toString('base64') };
}
