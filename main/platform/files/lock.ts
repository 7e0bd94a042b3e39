import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdir, mkdtemp, readdir, realpath, rename, rm, symlink } from 'node:fs/promises';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { hasCode } from '../storage-errors.ts';

// The lock is a listening socket, which the system closes when its process dies. So no process id is
// trusted, and a process that finds the books held can use the socket to talk to the holder.

export interface Lock {
  release(): Promise<void>;
}

/** Socket addresses hold 104 bytes on macOS and 108 on Linux. */
const MAX_SOCKET_PATH = 100;

/** Null while a living process holds the folder. */
export async function tryLock(folder: string, onConnection: (socket: Socket) => void): Promise<Lock | null> {
  const server = createServer(onConnection);
  try {
    return await (process.platform === 'win32' ? lockByPipe : lockBySocket)(folder, server);
  } catch (error) {
    server.close();
    if (hasCode(error, 'EADDRINUSE', 'ENOTEMPTY', 'EEXIST')) return null;
    throw error;
  }
}

/** Null if nobody holds the folder. */
export async function connectToHolder(folder: string): Promise<Socket | null> {
  if (process.platform === 'win32') return dial(await pipeName(folder));
  const [path] = await socketsOf(folder);
  return path === undefined ? null : throughShortPath(path, dial);
}

/** Windows gives a pipe's name to one process, and by default lets no other user write to it. */
async function lockByPipe(folder: string, server: Server): Promise<Lock> {
  await once(server.listen(await pipeName(folder)), 'listening');
  return { release: async () => void server.close() };
}

/**
 * A rename onto a directory succeeds only while that is empty, and each socket has its own name. So of
 * many processes that clear away the same dead holder one wins, and none can remove the winner's socket.
 */
async function lockBySocket(folder: string, server: Server): Promise<Lock | null> {
  for (const path of await socketsOf(folder)) {
    const socket = await throughShortPath(path, dial);
    socket?.destroy();
    if (socket) return null;
    await rm(path, { force: true });
  }

  const name = randomBytes(6).toString('hex');
  const claim = join(folder, `lock-${name}`);
  await mkdir(claim, { mode: 0o700 });
  try {
    await throughShortPath(join(claim, name), (path) => once(server.listen(path), 'listening'));
    await rename(claim, join(folder, 'lock'));
  } finally {
    await rm(claim, { recursive: true, force: true });
  }
  return {
    async release() {
      await rm(join(folder, 'lock', name), { force: true });
      server.close();
    },
  };
}

async function socketsOf(folder: string): Promise<string[]> {
  const lock = join(folder, 'lock');
  try {
    return (await readdir(lock)).map((name) => join(lock, name));
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return [];
    throw error;
  }
}

async function pipeName(folder: string): Promise<string> {
  const path = (await realpath(folder)).toLowerCase();
  return `\\\\.\\pipe\\tallywire-${createHash('sha256').update(path).digest('hex')}`;
}

async function dial(path: string): Promise<Socket | null> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return socket;
  } catch (error) {
    // A reset means that the holder closed its socket while we were in its queue.
    if (hasCode(error, 'ENOENT', 'ECONNREFUSED', 'ECONNRESET', 'ENOTSOCK')) return null;
    throw error;
  }
}

async function throughShortPath<Result>(
  path: string,
  work: (path: string) => Promise<Result>,
): Promise<Result> {
  if (Buffer.byteLength(path) <= MAX_SOCKET_PATH) return work(path);
  const shortcut = await mkdtemp(join(tmpdir(), 'tw-'));
  try {
    await symlink(dirname(path), join(shortcut, 'd'));
    return await work(join(shortcut, 'd', basename(path)));
  } finally {
    await rm(shortcut, { recursive: true });
  }
}
