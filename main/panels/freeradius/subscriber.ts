import { z } from 'zod';
import type { RemoteUser } from '../adapter.ts';
import { bytesFrom, metersFrom } from '../quantities.ts';
import type { Query } from './database.ts';

/** A scratch attribute that FreeRADIUS loads and never sends. The schema has no place for a note. */
export const MEMO = 'Tmp-String-9';
const MEMO_PREFIX = 'tallywire.';
export const INTERIM_SECONDS = 300;
const LONG_AGO = 1000;

const memoShape = z.object({
  identity: z.string(),
  note: z.string(),
  /** The lifetime counter at the last reset. */
  resetAtBytes: z.number(),
  /** What an earlier holder of the name had left in accounting when this subscriber was renamed to it. */
  strayBytes: z.number(),
  /** The `Auth-Type` that the subscriber had before it was switched off. */
  authType: z.string().optional(),
});
export type Memo = z.infer<typeof memoShape>;

export interface Subscriber {
  username: string;
  memo: Memo;
  disabled: boolean;
  expiresAt: number | null;
  /** Null when its accounting adds up to less than nothing. */
  lifetimeBytes: number | null;
  online: { address: string | null } | null;
}

interface Row {
  username: string;
  firstId: string;
  memo: string | null;
  disabled: boolean;
  expirations: string[] | null;
  bytes: string | null;
  addresses: (string | null)[] | null;
}

/** FreeRADIUS interprets quotes and backslashes in a value, so the memo has none. */
export const encodeMemo = (memo: Memo) =>
  MEMO_PREFIX + Buffer.from(JSON.stringify(memo)).toString('base64url');

function decodeMemo(value: string | null): Memo | null {
  if (value === null) return null;
  try {
    return memoShape.parse(JSON.parse(Buffer.from(value.slice(MEMO_PREFIX.length), 'base64url').toString()));
  } catch {
    return null;
  }
}

/** A written date is in the server's zone, which is unknown here. What FreeRADIUS cannot read, it rejects. */
function parseExpiration(value: string): number {
  if (/^\d+$/.test(value)) return Math.max(LONG_AGO, (Number(value) % 2 ** 32) * 1000);
  const written = /^(\d+ [a-z]{3,}|[a-z]{3,} +\d+) \d{4}( \d+:\d+(:\d+)?)?/i.exec(value.trim());
  return Math.max(LONG_AGO, (written && Date.parse(`${written[0]} UTC`)) || 0);
}

const BYTES = 'sum(coalesce(acctinputoctets, 0)::numeric + coalesce(acctoutputoctets, 0))';

export async function accountedBytes(query: Query, username: string): Promise<number> {
  const [row] = await query<{ bytes: string | null }>(
    `SELECT ${BYTES} AS bytes FROM radacct WHERE username = $1`,
    [username],
  );
  return bytesFrom(Number(row?.bytes ?? 0)) ?? 0;
}

/** One subscriber, or all for null. A lost Stop leaves its row open, so a silent session is not online. */
export async function readSubscribers(query: Query, username: string | null): Promise<Subscriber[]> {
  const rows = await query<Row>(
    `SELECT * FROM (
      SELECT username, min(id)::text AS "firstId",
        min(value) FILTER (WHERE attribute = '${MEMO}' AND value LIKE '${MEMO_PREFIX}%') AS memo,
        bool_or(lower(attribute) = 'auth-type' AND lower(value) = 'reject') AS disabled,
        array_agg(value::text) FILTER (WHERE lower(attribute) = 'expiration') AS expirations
      FROM radcheck WHERE $1::text IS NULL OR username = $1 GROUP BY username
    ) checks LEFT JOIN (
      SELECT username, ${BYTES} AS bytes,
        array_agg(host(framedipaddress) ORDER BY radacctid DESC) FILTER (
          WHERE acctstoptime IS NULL AND acctupdatetime > now() - interval '${3 * INTERIM_SECONDS} seconds'
        ) AS addresses
      FROM radacct WHERE $1::text IS NULL OR username = $1 GROUP BY username
    ) sessions USING (username) ORDER BY username`,
    [username],
  );
  return rows.map((row) => {
    const memo = decodeMemo(row.memo) ?? {
      identity: row.firstId,
      note: '',
      resetAtBytes: 0,
      strayBytes: 0,
    };
    const accounted = bytesFrom(Number(row.bytes ?? 0));
    return {
      username: row.username,
      memo,
      disabled: row.disabled,
      expiresAt: row.expirations && Math.min(...row.expirations.map(parseExpiration)),
      lifetimeBytes: accounted && Math.max(0, accounted - memo.strayBytes),
      online: row.addresses && { address: row.addresses[0] ?? null },
    };
  });
}

export function toRemoteUser(subscriber: Subscriber, now: number): RemoteUser {
  const { username, memo, disabled, expiresAt, lifetimeBytes, online } = subscriber;
  const stateIfEnabled = expiresAt !== null && expiresAt <= now ? 'cut' : 'on';
  return {
    username,
    note: memo.note,
    identity: memo.identity,
    admin: null,
    state: disabled ? 'off' : stateIfEnabled,
    limitBytes: null,
    expiresAt,
    firstUseMs: null,
    resetEvery: null,
    ...metersFrom(lifetimeBytes && Math.max(0, lifetimeBytes - memo.resetAtBytes), lifetimeBytes),
    subscriptionUrl: null,
    online,
  };
}
