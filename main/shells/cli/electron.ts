import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { appRoot } from '../../app/paths.ts';
import { stopRequested, tell } from './terminal.ts';

/** Electron's package downloads its program at first use. */
const DOWNLOAD_TIMEOUT_MS = 300_000;

const ELECTRON_PROGRAMS: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'Electron.app/Contents/MacOS/Electron',
  win32: 'electron.exe',
};

export const hasDisplay = () =>
  ['darwin', 'win32'].includes(process.platform) ||
  Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Rejects, with the reason, only if the app never came up. */
export async function runDesktop(appArguments: string[]): Promise<void> {
  if (!hasDisplay()) throw new Error('there is no display');
  // Chromium refuses to start its sandbox as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const electron = spawn(await findElectron(), [appRoot, ...flags, ...appArguments, '--say-ready'], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
    stdio: ['ignore', 'pipe', 'pipe'],
  });

  let wanted = false;
  let complaints = '';
  electron.stdout.on('data', (chunk: Buffer) => (wanted ||= chunk.includes('ready')));
  electron.stderr.on('data', (chunk: Buffer) => (complaints = (complaints + chunk.toString()).slice(-4000)));
  void stopRequested().then(() => (wanted = electron.kill()));

  await once(electron, 'close');
  if (electron.exitCode === 0) return;
  if (wanted) return void (process.exitCode = electron.exitCode ?? 1);
  // Chromium complains of a missing D-Bus even when it starts well.
  const lines = complaints.split('\n').filter((line) => line.trim() && !line.includes('bus.cc'));
  const cause = lines.find((line) => line.includes('FATAL')) ?? lines.at(-1);
  throw new Error(
    `Electron failed to start: ${cause?.replace(/^\[.*?\] /, '') || (electron.signalCode ?? `exit code ${electron.exitCode}`)}`,
  );
}

async function findElectron(): Promise<string> {
  const folder = process.env.TALLYWIRE_ELECTRON_DIR;
  if (folder) {
    const program = join(folder, ELECTRON_PROGRAMS[process.platform] ?? 'electron');
    if (!existsSync(program)) throw new Error(`there is no Electron in ${folder}`);
    return program;
  }

  let entry: string;
  try {
    entry = createRequire(import.meta.url).resolve('electron');
  } catch {
    throw new Error('Electron is not installed');
  }
  if (!existsSync(join(entry, '..', 'path.txt'))) tell('Downloading Electron, which is done once.');
  try {
    // In a child, because the package prints its progress and its failures where our results go.
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ['--print', 'require(process.argv[1])', entry],
      {
        timeout: DOWNLOAD_TIMEOUT_MS,
      },
    );
    return stdout.trim().split('\n').at(-1) ?? '';
  } catch {
    throw new Error('Electron could not be downloaded');
  }
}
