import { randomBytes, randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { ResetPeriod } from '../../../contract/panel-kinds.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { WantedUser } from '../adapter.ts';
import { fitsInPath } from '../http/address.ts';
import { PanelError } from '../panel-error.ts';
import { counter, rowId } from '../quantities.ts';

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

const usageRow = z.object({
  id: rowId,
  email: z.string(),
  enable: z.boolean(),
  up: counter,
  down: counter,
  allTime: counter,
});
export type UsageRow = z.infer<typeof usageRow>;

/** A usage row that cannot be read is treated as missing, so its client is unmetered. */
export const usageIfAny = usageRow.optional().catch(undefined);

export interface Part {
  client: Client;
  usage: UsageRow | undefined;
  resetEvery: ResetPeriod | null;
  inboundIds: number[];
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
  /** Leaves out those that cannot be read, on which `find` fails. */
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

export function randomToken(): string {
  return randomBytes(16).toString('hex');
}

/** New values for the credentials that a client has. */
export function freshCredentials({ id, password, auth, secret, privateKey }: Client): Client {
  if (secret || privateKey) {
    throw new PanelError('refused', phrase('panels.keysNotReplaceable'));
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

export function segment(value: string): string {
  if (fitsInPath(value)) return encodeURIComponent(value);
  throw unaddressable();
}

export function unaddressable(): PanelError {
  return new PanelError('refused', phrase('panels.clientNotAddressable'));
}
