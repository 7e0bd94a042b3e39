import { randomBytes, randomUUID } from 'node:crypto';
import { z } from 'zod';
import { PanelError } from '../panel-error.ts';
import type { RemoteUser, WantedUser } from '../panel.ts';
import { byteCount, expiryFrom, limitFrom, rowId } from '../quantities.ts';

/** The panel's clock may be this far ahead of ours when it stops a client at its expiry. */
const CLOCK_SKEW_MS = 5 * 60_000;

/** Loose, because a write replaces the whole client: fields that we do not know must go back as they came. */
export const clientFields = z.looseObject({
  email: z.string().optional(),
  enable: z.boolean().nullish(),
  /** Bytes, despite its name. */
  totalGB: z.number().nullish(),
  /** Below zero, a period that starts at first use. */
  expiryTime: z.number().nullish(),
  subId: z.string().nullish(),
  comment: z.string().nullish(),
  password: z.string().nullish(),
  auth: z.string().nullish(),
});
export type Client = z.infer<typeof clientFields>;

export const usageRow = z.object({
  id: rowId,
  email: z.string(),
  enable: z.boolean(),
  up: byteCount,
  down: byteCount,
  allTime: byteCount.optional(),
});
export type UsageRow = z.infer<typeof usageRow>;

export interface Part {
  client: Client;
  usage: UsageRow | undefined;
}

/** One customer. The head has its name and terms; on version 2, each further inbound has a client too. */
export interface Account<P extends Part = Part> {
  name: string;
  head: P;
  others: P[];
}

export interface Inbound {
  id: number;
  remark: string;
  protocol: string;
  port: number;
  enable: boolean;
  /** The Shadowsocks cipher. */
  method?: string | undefined;
}

/** What differs between the two client APIs. */
export interface Clients<P extends Part = Part> {
  inbounds(): Promise<Inbound[]>;
  all(): Promise<Account<P>[]>;
  find(name: string): Promise<Account<P> | null>;
  /** Until it has finished, `find` does not see the account; calling it again finishes it. */
  add(wanted: WantedUser, terms: Client, inbounds: Inbound[]): Promise<void>;
  /** Merges changes into each of the account's clients. A new `email` renames the account. */
  change(account: Account<P>, changes: (client: Client) => Client): Promise<void>;
  /** Leaves a client that was spent switched on: with its usage gone, it would look switched off by hand. */
  resetUsage(account: Account<P>, wasSpent: boolean): Promise<void>;
  remove(name: string): Promise<void>;
}

export function takesClients({ protocol, method }: Inbound): boolean {
  if (protocol === 'shadowsocks') return method !== '2022-blake3-chacha20-poly1305';
  return ['vless', 'vmess', 'trojan', 'hysteria', 'hysteria2'].includes(protocol);
}

/** A counter belongs to a name, so one that shows under several inbounds is counted once. */
function countersOf({ head, others }: Account): UsageRow[] {
  const rows = [head, ...others].flatMap(({ usage }) => usage ?? []);
  return [...new Map(rows.map((row) => [row.email, row])).values()];
}

export function usedBy(account: Account): number {
  return countersOf(account).reduce((sum, { up, down }) => sum + up + down, 0);
}

export function isSpent({ totalGB, expiryTime }: Client, usedBytes: number, now: number): boolean {
  const [limit, expiry] = [totalGB ?? 0, expiryTime ?? 0];
  return (limit > 0 && usedBytes >= limit) || (expiry > 0 && expiry <= now);
}

/** The panel stops a spent client with the same switch that a person uses, so only the numbers tell why. */
function stateOf(account: Account, now: number): RemoteUser['state'] {
  const runs = ({ client, usage }: Part) =>
    client.enable && usage?.enable !== false && !isSpent(client, usage ? usage.up + usage.down : 0, now);
  if (runs(account.head)) return 'on';
  if (!isSpent(account.head.client, usedBy(account), now + CLOCK_SKEW_MS)) return 'off';
  return account.others.some(runs) ? 'on' : 'cut';
}

export function toRemoteUser(account: Account, linkPrefix: string | null, now: number): RemoteUser {
  const { client, usage } = account.head;
  const counters = countersOf(account);
  return {
    username: account.name,
    note: client.comment ?? '',
    // The number of the usage row outlasts renames and new links, and is never given out again.
    identity: String(usage?.id ?? account.name),
    admin: null,
    state: stateOf(account, now),
    limitBytes: limitFrom(client.totalGB),
    expiresAt: expiryFrom(Math.max(client.expiryTime ?? 0, 0)),
    usedBytes: usedBy(account),
    lifetimeBytes:
      usage?.allTime === undefined ? null : counters.reduce((sum, row) => sum + (row.allTime ?? 0), 0),
    ...(!usage && { unmetered: true }),
    subscriptionUrl: linkPrefix && client.subId ? linkPrefix + encodeURIComponent(client.subId) : null,
  };
}

export function randomToken(): string {
  return randomBytes(16).toString('hex');
}

/** New values for the credentials that a client has. */
export function freshCredentials({ id, password, auth, secret, privateKey }: Client): Client {
  if (secret || privateKey) {
    throw new PanelError(
      'refused',
      'The keys of a WireGuard or MTProto client must be replaced on the panel.',
    );
  }
  // A Shadowsocks 2022 key is Base64 of a length that the cipher sets.
  const keyBytes = password?.endsWith('=') ? Buffer.from(password, 'base64').length : 0;
  const isKey = keyBytes === 16 || keyBytes === 32;
  return {
    ...(id ? { id: randomUUID() } : {}),
    ...(password ? { password: isKey ? randomBytes(keyBytes).toString('base64') : randomToken() } : {}),
    ...(auth ? { auth: randomToken() } : {}),
  };
}

/** The panel unescapes a path before routing it, so such a value would reach another route or client. */
export function fitsInPath(value: string): boolean {
  return !/^\.{0,2}$|[/\\\p{Cc}\p{Cs}]/u.test(value);
}

export function segment(value: string): string {
  if (fitsInPath(value)) return encodeURIComponent(value);
  throw new PanelError(
    'refused',
    "The panel's API cannot address a client with a slash in its name or password.",
  );
}
