import { createHash, randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { BlockList, isIP, isIPv4 } from 'node:net';
import type { Query } from './database.ts';

const DISCONNECT_REQUEST = 40;
const USER_NAME = 1;
const FRAMED_IP_ADDRESS = 8;
const ACCT_SESSION_ID = 44;
const HEADER_BYTES = 20;
const MAX_VALUE_BYTES = 253;
const STANDARD_PORT = 3799;
const MIKROTIK_PORT = 1700;
const MAX_SESSIONS = 16;
const TRIES = 3;
const WAIT_MS = 700;

interface AccountingRow {
  username: string;
  sessionId: string;
  address: string | null;
  host: string;
}

interface Router {
  nasname: string;
  type: string | null;
  secret: string;
}

export type OpenSession = AccountingRow & { router: Router };

/** How many leading bits of `host` a `nasname` fixes, or -1 if it is not that address or a network round it. */
function closeness(nasname: string, host: string): number {
  const [, network = '', prefix] = /^([^/]+)(?:\/(\d+))?$/.exec(nasname.trim()) ?? [];
  const [family, allBits] = isIPv4(host) ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  const bits = Number(prefix ?? allBits);
  if (isIP(network) !== isIP(host) || bits > allBits) return -1;
  const range = new BlockList();
  range.addSubnet(network, bits, family);
  return range.check(host, family) ? bits : -1;
}

/** The newest open sessions on routers that the `nas` table lists. Nothing is sent anywhere else. */
export async function openSessions(query: Query, username: string): Promise<OpenSession[]> {
  const sessions = await query<AccountingRow>(
    `SELECT username, acctsessionid AS "sessionId", host(framedipaddress) AS address, host(nasipaddress) AS host
    FROM radacct WHERE username = $1 AND acctstoptime IS NULL ORDER BY radacctid DESC LIMIT ${MAX_SESSIONS}`,
    [username],
  );
  if (sessions.length === 0) return [];
  const routers = await query<Router>('SELECT nasname, type, secret FROM nas ORDER BY id');
  return sessions.flatMap((session) => {
    const fits = routers.map(({ nasname }) => closeness(nasname, session.host));
    const router = routers[fits.indexOf(Math.max(0, ...fits))];
    return router ? [{ ...session, router }] : [];
  });
}

function attribute(type: number, value: Buffer): Buffer {
  const kept = value.subarray(0, MAX_VALUE_BYTES);
  return Buffer.concat([Buffer.from([type, kept.length + 2]), kept]);
}

function authenticator(packet: Buffer, seed: Buffer, secret: string): Buffer {
  const signed = [packet.subarray(0, 4), seed, packet.subarray(HEADER_BYTES), Buffer.from(secret)];
  return createHash('md5').update(Buffer.concat(signed)).digest();
}

function requestFor({ username, sessionId, address, router }: OpenSession): Buffer {
  const octets = address !== null && isIPv4(address) ? address.split('.').map(Number) : null;
  const packet = Buffer.concat([
    Buffer.alloc(HEADER_BYTES),
    attribute(USER_NAME, Buffer.from(username)),
    attribute(ACCT_SESSION_ID, Buffer.from(sessionId)),
    ...(octets ? [attribute(FRAMED_IP_ADDRESS, Buffer.from(octets))] : []),
  ]);
  packet.set([DISCONNECT_REQUEST, randomInt(256)]);
  packet.writeUInt16BE(packet.length, 2);
  authenticator(packet, Buffer.alloc(16), router.secret).copy(packet, 4);
  return packet;
}

/** Sends an RFC 5176 request until the router gives a signed answer or the tries run out. It never fails. */
export function disconnect(session: OpenSession, port: number | null, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return Promise.resolve();
  const { host, router } = session;
  const usualPort = router.type?.toLowerCase() === 'mikrotik' ? MIKROTIK_PORT : STANDARD_PORT;
  const request = requestFor(session);
  const socket = createSocket(isIPv4(host) ? 'udp4' : 'udp6');
  return new Promise((resolve) => {
    let sent = 0;
    const timer = setInterval(() => (sent < TRIES ? send() : finish()), WAIT_MS);
    function send() {
      sent += 1;
      socket.send(request, port ?? usualPort, host);
    }
    function finish() {
      clearInterval(timer);
      signal.removeEventListener('abort', finish);
      socket.removeAllListeners().on('error', () => {});
      socket.close(resolve);
    }
    signal.addEventListener('abort', finish);
    socket.on('error', finish).on('message', (reply) => {
      const expected = authenticator(reply, request.subarray(4, HEADER_BYTES), router.secret);
      if (expected.equals(reply.subarray(4, HEADER_BYTES))) finish();
    });
    send();
  });
}
