import { z } from 'zod';
import { parseJson } from '../../platform/http/json.ts';
import { rowId, sumOf } from '../quantities.ts';
import {
  type Account,
  type Client,
  clientFields,
  type Inbound,
  type Part,
  usageIfAny,
  type UsageRow,
} from './account.ts';
import { inboundSchedule } from './schedules.ts';

const settingsShape = z.object({ clients: z.array(z.unknown()).nullish(), method: z.string().optional() });
const named = z.object({ email: z.string() });

export const listedInbound = z
  .object({
    id: rowId,
    remark: z.string(),
    protocol: z.string(),
    port: z.number(),
    enable: z.boolean(),
    trafficReset: inboundSchedule,
    settings: z.string(),
    clientStats: z.array(usageIfAny).nullish(),
  })
  .transform(({ settings: text, clientStats, ...rest }) => {
    const settings = settingsShape.safeParse(parseJson(text || '{}')).data;
    const counters = clientStats?.filter((row) => row !== undefined) ?? [];
    const clients: Client[] = [];
    const unread: (string | undefined)[] = settings ? [] : [undefined];
    for (const row of settings?.clients ?? []) {
      const client = clientFields.safeParse(row).data;
      if (client) clients.push(client);
      else unread.push(named.safeParse(row).data?.email);
    }
    // A client's name is unreadable, so any counter without a client might be its counter. Treat them all as
    // unread.
    if (unread.includes(undefined)) {
      const read = new Set(clients.map(({ email }) => email));
      for (const { email } of counters) if (!read.has(email)) unread.push(email);
    }
    const unreadNames = unread.filter((name) => name !== undefined);
    return { ...rest, method: settings?.method, clients, counters, unreadNames };
  });
export type ListedInbound = z.infer<typeof listedInbound>;

export interface InboundPart extends Part {
  email: string;
  inbound: ListedInbound;
}

/** A name is unique on the panel, so an account's client on a further inbound carries that inbound's number. */
export const siblingName = (name: string, { id }: Inbound) => `${name}~${id}`;
export const placeholderName = ({ id }: Inbound) => `tallywire-placeholder-${id}`;

const ownName = (email: string, inbound: Inbound) =>
  email.endsWith(siblingName('', inbound)) ? email.slice(0, email.lastIndexOf('~')) : email;
const usedOn = ({ up, down }: UsageRow) => sumOf([up, down]) ?? -1;

/**
 * The accounts with a client that cannot be read. Counting only their other clients would show too little
 * traffic.
 */
export function unreadAccounts(inbounds: ListedInbound[]): Set<string> {
  return new Set(inbounds.flatMap((inbound) => inbound.unreadNames.map((name) => ownName(name, inbound))));
}

export function partsOf(inbounds: ListedInbound[]): InboundPart[] {
  // Copies of one counter can lag behind each other, and the highest is the latest.
  const counters = new Map<string, UsageRow>();
  for (const row of inbounds.flatMap((inbound) => inbound.counters)) {
    const known = counters.get(row.email);
    if (!known || usedOn(row) > usedOn(known)) counters.set(row.email, row);
  }
  return inbounds.flatMap((inbound) =>
    inbound.clients.flatMap((client) => {
      const { email } = client;
      if (!email || email === placeholderName(inbound)) return [];
      const usage = counters.get(email);
      return { email, client, inbound, usage, resetEvery: inbound.trafficReset, inboundIds: [inbound.id] };
    }),
  );
}

/**
 * An account's other clients are matched by name or by link, so they are still found if a change to one of
 * the two broke off.
 */
export function accountsOf(inbounds: ListedInbound[]): Account<InboundPart>[] {
  const unread = unreadAccounts(inbounds);
  const parts = partsOf(inbounds).filter(({ email, inbound }) => !unread.has(ownName(email, inbound)));
  const byName = new Map<string, Account<InboundPart>>();
  const byLink = new Map<unknown, Account<InboundPart>>();
  const isSibling = ({ email, inbound }: InboundPart) => ownName(email, inbound) !== email;

  function place(part: InboundPart, account: Account<InboundPart> | undefined): void {
    if (account) return void account.others.push(part);
    const opened = { name: part.email, head: part, others: [] };
    byName.set(part.email, opened);
    if (part.client.subId && !isSibling(part)) byLink.set(part.client.subId, opened);
  }

  for (const part of parts) if (!isSibling(part)) place(part, byName.get(part.email));
  for (const part of parts.filter(isSibling)) {
    const candidates = [byName.get(ownName(part.email, part.inbound)), byLink.get(part.client.subId)];
    place(
      part,
      candidates.find((account) => account && account.head.client.created_at === part.client.created_at),
    );
  }
  return [...byName.values()];
}
