import { MINUTE } from '../../../contract/dates.ts';
import type { ResetPeriod } from '../../../contract/panel-kinds.ts';
import type { RemoteUser, Term } from '../adapter.ts';
import { creationFrom, limitFrom, metersFrom, sumOf } from '../quantities.ts';
import { datedTerm, unstartedTerm } from '../terms.ts';
import type { Account, Client, Part, UsageRow } from './account.ts';
import { mostFrequent } from './schedules.ts';

/** The panel's clock may be this far ahead of ours when it stops a client at its expiry. */
const CLOCK_SKEW_MS = 5 * MINUTE;

/** A counter belongs to a name, so one that shows under several inbounds is counted once. */
function total({ head, others }: Account, counts: (row: UsageRow | undefined) => unknown[]): number | null {
  const rows = new Map([head, ...others].map(({ client, usage }) => [client.email, usage]));
  return sumOf([...rows.values()].flatMap(counts));
}

const upAndDown = (row: UsageRow | undefined) => [row?.up, row?.down];

export function usedBy(account: Account): number {
  return total(account, upAndDown) ?? 0;
}

export function isSpent({ totalGB, expiryTime }: Client, usedBytes: number, now: number): boolean {
  const [limit, expiry] = [totalGB ?? 0, expiryTime ?? 0];
  return (limit > 0 && usedBytes >= limit) || (expiry > 0 && expiry <= now);
}

/** On version 2 each inbound's client starts by itself, and the first to be used starts the account. */
export function expiryTimeOf({ head, others }: Account): number {
  const own = head.client.expiryTime ?? 0;
  if (own >= 0) return own;
  const used = others.filter(({ usage }) => sumOf([...upAndDown(usage), usage?.allTime ?? 0]));
  const ends = used.map(({ client }) => client.expiryTime ?? 0).filter((time) => time > 0);
  return ends.length > 0 ? Math.min(...ends) : own;
}

export function scheduleOf({ head, others }: Account): ResetPeriod | null {
  return others.length === 0
    ? head.resetEvery
    : mostFrequent([head, ...others].map((part) => part.resetEvery));
}

function inboundsOf({ head, others }: Account): string[] {
  const ids = new Set([head, ...others].flatMap((part) => part.inboundIds));
  return [...ids].toSorted((a, b) => a - b).map(String);
}

function termOf(account: Account): Term {
  const time = expiryTimeOf(account);
  return time < 0 ? unstartedTerm(-time) : datedTerm(time);
}

/** The panel stops a spent client with the same switch that a person uses, so only the numbers tell why. */
function stateOf(account: Account, usedBytes: number, now: number): RemoteUser['state'] {
  const runs = ({ client, usage }: Part) =>
    client.enable && usage?.enable !== false && !isSpent(client, sumOf(upAndDown(usage)) ?? 0, now);
  if (runs(account.head)) return 'on';
  const limits = { totalGB: account.head.client.totalGB, expiryTime: expiryTimeOf(account) };
  if (!isSpent(limits, usedBytes, now + CLOCK_SKEW_MS)) return 'off';
  return account.others.some(runs) ? 'on' : 'cut';
}

export function toRemoteUser(account: Account, linkPrefix: string | null, now: number): RemoteUser {
  const { client, usage } = account.head;
  const lifetime = usage?.allTime === undefined ? undefined : total(account, (row) => [row?.allTime]);
  const used = total(account, upAndDown);
  return {
    username: account.name,
    note: client.comment ?? '',
    // The number of the usage row outlasts renames and new links, and is never given out again.
    identity: String(usage?.id ?? account.name),
    admin: null,
    // The field's name differs between versions 2 and 3.
    createdAt: creationFrom(client.created_at ?? client.createdAt),
    serviceIds: inboundsOf(account),
    state: stateOf(account, used ?? 0, now),
    limitBytes: limitFrom(client.totalGB),
    ...termOf(account),
    resetEvery: scheduleOf(account),
    ...metersFrom(used, lifetime),
    subscriptionUrl: linkPrefix && client.subId ? linkPrefix + encodeURIComponent(client.subId) : null,
  };
}
