import { z } from 'zod';
import type { RemoteUser } from '../adapter.ts';
import { counter, metersFrom, sumOf } from '../quantities.ts';
import { recordId } from './rest.ts';

// Every value in a reply is a string, and a field that is not set is absent.
const bytes = counter.transform((text) =>
  typeof text === 'string' && /^\d+$/.test(text) ? Number(text) : null,
);

export const secretRow = z.object({
  '.id': recordId,
  name: z.string(),
  service: z.string(),
  profile: z.string(),
  disabled: z.enum(['true', 'false']),
  comment: z.string().optional(),
  'remote-address': z.string().optional(),
});
export type Secret = z.infer<typeof secretRow>;

export const sessionRow = z.object({
  '.id': recordId,
  name: z.string(),
  address: z.string().optional(),
  'session-id': z.string().optional(),
});
export type PppSession = z.infer<typeof sessionRow>;

export const counterRow = z.object({ name: z.string(), 'rx-byte': bytes, 'tx-byte': bytes });
export type Counter = z.infer<typeof counterRow>;

/** The interface that the router makes for a connection, and drops with it. */
export const interfaceName = (username: string) => `<pppoe-${username}>`;

export function toRemoteUser(secret: Secret, session?: PppSession, link?: Counter): RemoteUser {
  // Without a session, an interface of this name is someone else's: bob's second one is <pppoe-bob-1>.
  const used = session ? sumOf([link?.['rx-byte'], link?.['tx-byte']]) : 0;
  return {
    username: secret.name,
    note: secret.comment ?? '',
    identity: secret['.id'],
    admin: null,
    // Disabling leaves a connection up, so a kick that failed must not read as done.
    state: secret.disabled === 'true' && !session ? 'off' : 'on',
    limitBytes: null,
    expiresAt: null,
    firstUseMs: null,
    resetEvery: null,
    ...metersFrom(used),
    subscriptionUrl: null,
    online: session ? { address: session.address ?? null } : null,
    connectionId: session && used !== null ? `${session['.id']}/${session['session-id'] ?? ''}` : null,
  };
}
