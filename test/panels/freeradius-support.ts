import { execFile, spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from 'pg';
import { inject, onTestFinished } from 'vitest';
import { missing, needs } from '../support/needs.ts';
import { queryPostgres } from '../support/postgres.ts';

const INSTALL = 'apt-get install freeradius freeradius-postgresql freeradius-utils';
const STOCK = process.env.TALLYWIRE_FREERADIUS_SQL ?? '/etc/freeradius/3.0/mods-config/sql/main/postgresql';
const SECRET = 'sample-secret';

export const hasFreeRadius = Boolean(
  needs('freeradius', INSTALL, ['/usr/sbin/freeradius']) &&
  needs('radclient', INSTALL) &&
  (existsSync(join(STOCK, 'schema.sql')) ||
    missing("FreeRADIUS's schema.sql", `${INSTALL}, and join the group freerad`)),
);

/** A new database with the installed package's schema, and one router on loopback. */
export async function createRadiusDatabase() {
  const name = `radius_${randomBytes(6).toString('hex')}`;
  await queryPostgres(inject('postgresUrl'), `CREATE DATABASE ${name}`);
  const { hostname, port, username, password } = new URL(inject('postgresUrl'));
  const client = new Client({ host: hostname, port: Number(port), user: username, password, database: name });
  await client.connect();
  const query = async (text: string, values?: unknown[]) => (await client.query(text, values)).rows;
  await query(readFileSync(join(STOCK, 'schema.sql'), 'utf8'));
  await query("INSERT INTO nas (nasname, shortname, secret) VALUES ('127.0.0.1', 'sample', $1)", [SECRET]);
  // The adapter gets only the rights that the manual lists.
  const grants = readFileSync('docs/routers.md', 'utf8').match(/GRANT .*;/g) ?? [];
  await query(`CREATE ROLE ${name} LOGIN PASSWORD '${password}'`);
  await query(grants.join('').replaceAll('tallywire', name));
  return {
    name,
    owner: username,
    port,
    query,
    connection: { url: `postgres://${hostname}:${port}/${name}`, username: name, password },
    /** Books a session that has ended. */
    use: (user: string, bytes: number) =>
      query(
        `INSERT INTO radacct (acctsessionid, acctuniqueid, username, nasipaddress, acctstoptime, acctoutputoctets)
        VALUES ('ended', gen_random_uuid(), $1, '127.0.0.1', now(), $2)`,
        [user, bytes],
      ),
    stop: () => client.end(),
  };
}
export type RadiusDatabase = Awaited<ReturnType<typeof createRadiusDatabase>>;

async function udpSocket() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  return socket;
}

const md5 = (...parts: Buffer[]) => createHash('md5').update(Buffer.concat(parts)).update(SECRET).digest();

/** A router's disconnect port. It notes each request, and whether it was signed with the secret. */
export async function listenAsRouter({ answers = true } = {}) {
  const socket = await udpSocket();
  onTestFinished(() => void socket.close());
  const requests: object[] = [];
  const answered = new Set<string>();
  socket.on('message', (packet, from) => {
    // An answer that is slow to arrive makes the sender repeat itself.
    const exchange = `${from.port} ${packet.toString('hex')}`;
    if (answered.has(exchange)) return;
    if (answers) answered.add(exchange);
    const values = new Map<number, Buffer>();
    for (let at = 20; at < packet.length; at += packet.readUInt8(at + 1)) {
      values.set(packet.readUInt8(at), packet.subarray(at + 2, at + packet.readUInt8(at + 1)));
    }
    const signature = packet.subarray(4, 20);
    requests.push({
      code: packet[0],
      signed: signature.equals(md5(packet.subarray(0, 4), Buffer.alloc(16), packet.subarray(20))),
      username: values.get(1)?.toString(),
      sessionId: values.get(44)?.toString(),
      address: values.get(8)?.join('.'),
    });
    const head = Buffer.from([41, packet.readUInt8(1), 0, 20]);
    if (answers) socket.send(Buffer.concat([head, md5(head, signature)]), from.port, from.address);
  });
  return { port: socket.address().port, requests };
}

function configuration(folder: string, database: RadiusDatabase, ports: { auth: number; acct: number }) {
  const listeners = Object.entries(ports).map(
    ([type, port]) => `listen {\n type = ${type}\n ipaddr = 127.0.0.1\n port = ${port}\n }`,
  );
  return `
    confdir = ${folder}
    run_dir = ${folder}
    logdir = ${folder}
    libdir = /usr/lib/freeradius
    proxy_requests = no
    security {
      reject_delay = 0
    }
    modules {
      expr {
      }
      pap {
      }
      expiration {
      }
      sql {
        driver = rlm_sql_postgresql
        dialect = postgresql
        server = 127.0.0.1
        port = ${database.port}
        login = ${database.owner}
        password = ${database.connection.password}
        radius_db = ${database.name}
        read_clients = yes
        client_table = nas
        acct_table1 = radacct
        acct_table2 = radacct
        authcheck_table = radcheck
        authreply_table = radreply
        groupcheck_table = radgroupcheck
        groupreply_table = radgroupreply
        usergroup_table = radusergroup
        postauth_table = radpostauth
        group_attribute = SQL-Group
        pool {
          start = 1
          min = 1
          max = 4
          spare = 1
        }
        $INCLUDE ${STOCK}/queries.conf
      }
    }
    server default {
      ${listeners.join('\n')}
      authorize {
        sql
        expiration
        pap
      }
      authenticate {
        Auth-Type PAP {
          pap
        }
      }
      preacct {
        update request {
          &Acct-Unique-Session-Id := "%{md5:%{User-Name} %{Acct-Session-Id}}"
        }
      }
      accounting {
        sql
      }
    }
  `;
}

/** The installed FreeRADIUS on loopback, with its stock queries, and radclient in the router's place. */
export async function startFreeRadius(database: RadiusDatabase) {
  const folder = mkdtempSync(join(tmpdir(), 'tallywire-radius-'));
  const [auth, acct] = [await udpSocket(), await udpSocket()];
  const ports = { auth: auth.address().port, acct: acct.address().port };
  await Promise.all([auth, acct].map((socket) => once(socket.close(), 'close')));
  writeFileSync(join(folder, 'radiusd.conf'), configuration(folder, database, ports), { mode: 0o600 });

  const program = needs('freeradius', INSTALL, ['/usr/sbin/freeradius'])!;
  const server = spawn(program, ['-X', '-d', folder], { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(server, 'close');
  await new Promise<void>((resolve, reject) => {
    let log = '';
    server.stdout.on('data', (chunk) => (log += chunk).includes('Ready to process requests') && resolve());
    server.on('close', () => reject(new Error(`FreeRADIUS did not start:\n${log.slice(-2000)}`)));
  });

  /** The reply's attributes, and its type as `answer`. */
  async function send(type: keyof typeof ports, attributes: Record<string, string | number>) {
    const output = await new Promise<string>((resolve) => {
      const options = ['-x', '-d', folder, '-r', '1', '-t', '10', `127.0.0.1:${ports[type]}`, type, SECRET];
      const lines = Object.entries(attributes).map(([name, value]) => `${name} = ${JSON.stringify(value)}`);
      execFile('radclient', options, (_, out, errors) => resolve(out + errors)).stdin?.end(lines.join('\n'));
    });
    const [, answer, rest = ''] = /^Received (\S+)(.*)/ms.exec(output) ?? [];
    if (!answer) throw new Error(`radclient got no answer:\n${output}`);
    const pairs = [...rest.matchAll(/^\t(\S+) = "?(.*?)"?$/gm)].map(([, name, value]) => [name, value]);
    return { answer, ...Object.fromEntries(pairs) };
  }

  return {
    login: ({ username, password }: { username: string; password?: string | null }) =>
      send('auth', { 'User-Name': username, 'User-Password': password ?? '' }),
    account: (status: string, username: string, sessionId: string, { up = 0, down = 0 } = {}) =>
      send('acct', {
        'Acct-Status-Type': status,
        'User-Name': username,
        'Acct-Session-Id': sessionId,
        'NAS-IP-Address': '127.0.0.1',
        'Framed-IP-Address': '192.0.2.7',
        'Acct-Input-Octets': up % 2 ** 32,
        'Acct-Input-Gigawords': Math.floor(up / 2 ** 32),
        'Acct-Output-Octets': down % 2 ** 32,
        'Acct-Output-Gigawords': Math.floor(down / 2 ** 32),
      }),
    async stop() {
      server.kill();
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
