import { cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { CoreMethodName, Input } from '../../contract/methods.ts';
import { openCore, type CoreOptions } from '../../main/app/core.ts';
import { booksFile } from '../../main/app/paths.ts';
import { OPERATOR } from '../../main/kernel/access/caller.ts';
import { fillBooks } from './fill-books.ts';

export const sizes = {
  empty: null,
  small: { resellers: 20, configs: 1000, entries: 10_000 },
  usual: { resellers: 200, configs: 10_000, entries: 100_000 },
  large: { resellers: 2000, configs: 100_000, entries: 1_000_000 },
};
export type Size = keyof typeof sizes;

const secretKey = { bytes: Buffer.alloc(32, 7), source: 'environment' } as const;
/** Lets a command that is started on these books open their panel's password. */
export const booksEnvironment = { TALLYWIRE_SECRET_KEY: secretKey.bytes.toString('hex') };

const scratch = mkdtempSync(join(tmpdir(), 'tallywire-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Where built books are kept. Naming one saves building them again. */
export const shelf = process.env.TALLYWIRE_BENCH_DIR || join(scratch, 'shelf');

/** The real core on a data folder, with its timers off. */
export async function openBooks(folder: string, options: Partial<CoreOptions> = {}) {
  const core = await openCore({ file: booksFile(folder), secretKey, ...options });
  const callAs =
    (resellerId: number | null) =>
    <Name extends CoreMethodName>(method: Name, input = {} as Input<Name>) =>
      core.call({ ...OPERATOR, resellerId }, method, input);
  return { core, call: callAs(null), as: callAs, close: () => core.close() };
}

export async function buildBooks(size: Size): Promise<string> {
  const folder = join(shelf, size);
  if (existsSync(folder)) return folder;
  const draft = `${folder}.draft`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  const setup = { name: 'Sample Net', unit: 'USD', decimals: 2, zone: 'UTC' };
  const { core } = await openBooks(draft, { setup });
  if (sizes[size]) await fillBooks(core, sizes[size]);
  await core.close();
  renameSync(draft, folder);
  return folder;
}

/** A data folder that the caller may change. It is removed when the process ends. */
export async function copyBooks(size: Size): Promise<string> {
  const folder = mkdtempSync(join(scratch, `${size}-`));
  cpSync(await buildBooks(size), folder, { recursive: true });
  // Books that an earlier version built are upgraded now, and not while something is being timed.
  await (await openBooks(folder)).close();
  return folder;
}
