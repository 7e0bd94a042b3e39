import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { needs } from './needs.ts';

// Debian keeps each version's server programs off PATH.
const DEBIAN = '/usr/lib/postgresql';
const NOBODY = 65_534;

/** The folder of PostgreSQL's programs; null skips what needs them. */
export function findPostgres() {
  const newestFirst = existsSync(DEBIAN) ? readdirSync(DEBIAN).toSorted().toReversed() : [];
  const initdb = needs(
    'initdb',
    'apt-get install postgresql, or put the bin folder of PostgreSQL on PATH',
    newestFirst.map((version) => join(DEBIAN, version, 'bin/initdb')),
  );
  return initdb && dirname(realpathSync(initdb));
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A real PostgreSQL on loopback, which forgets everything when it stops. */
export async function startPostgres({ durable = false } = {}) {
  const programs = findPostgres();
  if (!programs) throw new Error('PostgreSQL is not installed.');
  const folder = mkdtempSync(join(tmpdir(), 'tallywire-postgres-'));
  // PostgreSQL refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  if (user) chownSync(folder, user.uid, user.gid);
  const run = (program: string, ...flags: string[]) =>
    execFileSync(join(programs, program), ['--pgdata=data', ...flags], {
      ...user,
      cwd: folder,
      stdio: ['ignore', 'ignore', 'inherit'],
    });

  writeFileSync(join(folder, 'password'), 'sample');
  run('initdb', '--username=postgres', '--pwfile=password', '--auth=scram-sha-256', '-EUTF8', '--no-sync');
  const port = await freePort();
  const settings = [
    `port = ${port}`,
    "listen_addresses = '127.0.0.1'",
    "unix_socket_directories = ''",
    'jit = off',
    'max_connections = 200',
    ...(durable ? [] : ['fsync = off', 'full_page_writes = off']),
  ];
  appendFileSync(join(folder, 'data/postgresql.conf'), `${settings.join('\n')}\n`);
  run('pg_ctl', 'start', '--log=log');

  function stop() {
    process.off('exit', stop);
    run('pg_ctl', 'stop', '--mode=immediate');
    rmSync(folder, { recursive: true, force: true });
  }
  // The server would outlive an interrupted run.
  process.on('exit', stop);
  return { url: `postgres://postgres:sample@127.0.0.1:${port}/postgres`, stop };
}
