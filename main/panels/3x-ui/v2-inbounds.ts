import { z } from 'zod';
import { rowId } from '../quantities.ts';
import { type Account, clientFields, type Inbound, type Part, usageRow, type UsageRow } from './account.ts';

const settingsText = z
  .string()
  .transform((text, context): unknown => {
    try {
      return JSON.parse(text || '{}');
    } catch {
      context.addIssue('Not JSON');
      return z.NEVER;
    }
  })
  .pipe(z.object({ clients: z.array(clientFields).nullish(), method: z.string().optional() }));

export const listedInbound = z
  .object({
    id: rowId,
    remark: z.string(),
    protocol: z.string(),
    port: z.number(),
    enable: z.boolean(),
    settings: settingsText,
    clientStats: z.array(usageRow).nullish(),
  })
  .transform(({ settings, ...rest }) => ({
    ...rest,
    method: settings.method,
    clients: settings.clients ?? [],
  }));
export type ListedInbound = z.infer<typeof listedInbound>;

export interface InboundPart extends Part {
  email: string;
  inbound: ListedInbound;
}

/** A name is unique on the panel, so an account's client on a further inbound carries that inbound's number. */
export const siblingName = (name: string, { id }: Inbound) => `${name}~${id}`;
export const placeholderName = ({ id }: Inbound) => `tallywire-placeholder-${id}`;

export function partsOf(inbounds: ListedInbound[]): InboundPart[] {
  // Copies of one counter can lag behind each other, and the highest is the latest.
  const counters = new Map<string, UsageRow>();
  for (const row of inbounds.flatMap(({ clientStats }) => clientStats ?? [])) {
    const known = counters.get(row.email);
    if (!known || row.up + row.down > known.up + known.down) counters.set(row.email, row);
  }
  return inbounds.flatMap((inbound) =>
    inbound.clients.flatMap((client) => {
      const { email } = client;
      if (!email || email === placeholderName(inbound)) return [];
      return { email, client, inbound, usage: counters.get(email) };
    }),
  );
}

/** A sibling is known by its name or by its link, so one survives a broken-off change to the other. */
export function accountsOf(parts: InboundPart[]): Account<InboundPart>[] {
  const byName = new Map<string, Account<InboundPart>>();
  const byLink = new Map<unknown, Account<InboundPart>>();
  const suffixOf = ({ inbound }: InboundPart) => siblingName('', inbound);
  const isSibling = (part: InboundPart) => part.email.endsWith(suffixOf(part));

  function place(part: InboundPart, account: Account<InboundPart> | undefined): void {
    if (account) return void account.others.push(part);
    const opened = { name: part.email, head: part, others: [] };
    byName.set(part.email, opened);
    if (part.client.subId && !isSibling(part)) byLink.set(part.client.subId, opened);
  }

  for (const part of parts) if (!isSibling(part)) place(part, byName.get(part.email));
  for (const part of parts.filter(isSibling)) {
    const candidates = [
      byName.get(part.email.slice(0, -suffixOf(part).length)),
      byLink.get(part.client.subId),
    ];
    place(
      part,
      candidates.find((account) => account && account.head.client.created_at === part.client.created_at),
    );
  }
  return [...byName.values()];
}
