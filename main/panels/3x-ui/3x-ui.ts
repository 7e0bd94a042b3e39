import pLimit from 'p-limit';
import { z } from 'zod';
import type { PanelService } from '../../../contract/panel-kinds.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { slices } from '../../../contract/slices.ts';
import type { Clock } from '../../platform/clock.ts';
import type {
  PanelAdapter,
  PanelConnection,
  PanelKind,
  RemoteUser,
  UserChange,
  WantedUser,
} from '../adapter.ts';
import { fitsInPath } from '../http/address.ts';
import { PanelClient } from '../http/client.ts';
import { partlyDone } from '../outcomes.ts';
import { PanelError } from '../panel-error.ts';
import { requireAble, termIn } from '../terms.ts';
import { requireSendable } from '../wanted.ts';
import {
  type Account,
  type Client,
  type Clients,
  freshCredentials,
  type Inbound,
  randomToken,
  takesClients,
} from './account.ts';
import { Api } from './api.ts';
import { envelope, noSuchClient, XuiDialect } from './dialect.ts';
import { expiryTimeOf, isSpent, scheduleOf, toRemoteUser, usedBy } from './reading.ts';
import { V2Clients } from './v2-clients.ts';
import { V3Clients } from './v3-clients.ts';

const PAGE_SIZE = 1000;
const status = z.object({ panelVersion: z.string().optional() }).nullable();
const subscriptions = envelope(z.object({ subEnable: z.boolean(), subURI: z.string() }));

export const threeXUi: PanelKind = {
  kind: '3x-ui',
  label: '3x-ui',
  abilities: {
    enforcesLimit: true,
    enforcesExpiry: true,
    firstUse: true,
    rename: true,
    newLink: true,
    linksByService: true,
  },
  credentials: ['login', 'token'],
  numbersUsers: true,
  connect: (connection, options) => new XuiPanel(connection, options),
};

class XuiPanel implements PanelAdapter {
  readonly #dialect = new XuiDialect();
  readonly #client: PanelClient;
  readonly #api: Api;
  readonly #v2: V2Clients;
  readonly #v3: V3Clients;
  readonly #clock: Clock;
  readonly #turns = pLimit(1);

  constructor(connection: PanelConnection, options: { clock: Clock; timeoutMs?: number }) {
    this.#client = new PanelClient(connection, this.#dialect, options);
    this.#api = new Api(this.#client);
    this.#v2 = new V2Clients(this.#api, options.clock);
    this.#v3 = new V3Clients(this.#api, options.clock);
    this.#clock = options.clock;
  }

  async check(): Promise<{ version: string | null }> {
    return { version: (await this.#api.read('/server/status', status))?.panelVersion ?? null };
  }

  async services(): Promise<PanelService[]> {
    return (await (await this.#clients()).inbounds())
      .filter(takesClients)
      .map(({ id, remark, protocol, port }) => ({ id: String(id), name: remark || `${protocol} ${port}` }));
  }

  async *list(): AsyncIterable<RemoteUser[]> {
    const accounts = await this.#inTurn((clients) => clients.all());
    const prefix = await this.#linkPrefix();
    const users = accounts.map((account) => toRemoteUser(account, prefix, this.#clock.now()));
    yield* slices(users, PAGE_SIZE);
  }

  async get(username: string): Promise<RemoteUser | null> {
    const account = await this.#inTurn((clients) => clients.find(username));
    return account && toRemoteUser(account, await this.#linkPrefix(), this.#clock.now());
  }

  async create(wanted: WantedUser): Promise<RemoteUser> {
    requireSendable(wanted);
    requireAble(wanted, threeXUi.abilities);
    requireName(wanted.username);
    const limits = limitFields(wanted);
    const terms = { ...limits, enable: this.#mayRun(wanted, limits, 0) };
    await this.#inTurn(async (clients) =>
      clients.add(wanted, terms, chosen(await clients.inbounds(), wanted.serviceIds)),
    );
    return this.#readBack(wanted);
  }

  async update(change: UserChange): Promise<RemoteUser> {
    requireSendable(change);
    await this.#withAccount(change.username, (clients, account) => {
      // A client's schedule comes from its inbound. A change may repeat that schedule, but cannot set
      // another.
      if (change.resetEvery !== scheduleOf(account)) requireAble(change, threeXUi.abilities);
      const given = limitFields(change);
      const expiryTime = expiryTimeOf(account);
      const enable = this.#mayRun(change, { ...account.head.client, expiryTime, ...given }, usedBy(account));
      // A term that has started on one inbound has started on all.
      const started = (client: Client) => expiryTime > 0 && (client.expiryTime ?? 0) < 0 && { expiryTime };
      return clients.change(account, (client) => ({ ...started(client), ...given, enable }));
    });
    return this.#readBack(change);
  }

  resetUsage(username: string): Promise<void> {
    return this.#withAccount(username, (clients, account) =>
      clients.resetUsage(account, isSpent(account.head.client, usedBy(account), this.#clock.now())),
    );
  }

  revoke(username: string): Promise<void> {
    const subId = randomToken();
    return this.#withAccount(username, (clients, account) =>
      clients.change(account, (client) => ({ ...freshCredentials(client), subId })),
    );
  }

  async rename(username: string, newUsername: string): Promise<void> {
    requireName(newUsername);
    await this.#withAccount(username, (clients, account) =>
      clients.change(account, () => ({ email: newUsername })),
    );
  }

  remove(username: string): Promise<void> {
    return this.#inTurn((clients) => clients.remove(username));
  }

  async close(): Promise<void> {
    this.#client.close();
  }

  async #clients(): Promise<Clients> {
    if (!this.#dialect.settingsPath) await this.check();
    return this.#dialect.sharesClients ? this.#v3 : this.#v2;
  }

  /** A write is several requests, and version 2 loses one of two that reach an inbound together. */
  async #inTurn<T>(work: (clients: Clients) => Promise<T>): Promise<T> {
    const clients = await this.#clients();
    return this.#turns(() => work(clients));
  }

  #withAccount(name: string, work: (clients: Clients, account: Account) => Promise<void>): Promise<void> {
    return this.#inTurn(async (clients) => {
      const account = await clients.find(name);
      if (!account) throw noSuchClient();
      await work(clients, account);
    });
  }

  /** A spent client that is switched on would be served until the panel next looks. */
  #mayRun({ enabled }: UserChange, limits: Client, usedBytes: number): boolean {
    return enabled && !isSpent(limits, usedBytes, this.#clock.now());
  }

  async #readBack({ username, enabled }: UserChange): Promise<RemoteUser> {
    const user = await this.get(username).catch(partlyDone);
    if (!user) throw new PanelError('faulted', phrase('panels.clientNotShown'));
    // The panel shows a spent client and a switched-off one alike. Here we know that we switched it off.
    return !enabled && user.state === 'cut' ? { ...user, state: 'off' } : user;
  }

  async #linkPrefix(): Promise<string | null> {
    const request = { method: 'POST', path: this.#dialect.settingsPath } as const;
    const { subEnable, subURI } = await this.#client.call(request, subscriptions);
    return subEnable && /^https?:\/\//i.test(subURI) ? subURI.replace(/\/?$/, '/') : null;
  }
}

function limitFields(change: UserChange): Client {
  const term = termIn(change);
  return {
    ...(change.limitBytes !== undefined && { totalGB: change.limitBytes ?? 0 }),
    ...(term && { expiryTime: term.firstUseMs === null ? (term.expiresAt ?? 0) : -term.firstUseMs }),
  };
}

function requireName(name: string): void {
  if (fitsInPath(name) && !/[\s\p{Cc}]|~\d+$/u.test(name)) return;
  throw new PanelError('refused', phrase('panels.xuiName'));
}

function chosen(all: Inbound[], serviceIds: string[] | null): Inbound[] {
  const usable = all.filter(takesClients);
  const unknown = serviceIds?.find((serviceId) => !usable.some(({ id }) => String(id) === serviceId));
  if (unknown !== undefined)
    throw new PanelError('refused', phrase('panels.noInboundNumber', { inbound: unknown }));
  const inbounds = usable.filter(({ id, enable }) => serviceIds?.includes(String(id)) ?? enable);
  if (inbounds.length > 0) return inbounds;
  throw new PanelError('refused', phrase('panels.clientWithoutInbound'));
}
