import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import envPaths from 'env-paths';

/** This file is two folders deep both as source (main/host) and when built (out/main). */
export const appRoot = join(dirname(fileURLToPath(import.meta.url)), '..', '..');

export const systemFolders = envPaths('tallywire', { suffix: '' });

export const booksFile = (folder: string) => join(folder, 'books.sqlite');
/** Restored books on their way into place. */
export const incomingFile = (folder: string) => join(folder, 'restoring.sqlite');
export const hasBooks = (folder: string) => existsSync(incomingFile(folder)) || existsSync(booksFile(folder));
export const configuredDatabase = () => process.env.TALLYWIRE_DATABASE || null;
export const logFile = (folder: string) => join(folder, 'tallywire.log');
export const rendererFolder = () =>
  resolve(process.env.TALLYWIRE_RENDERER_DIR || join(appRoot, 'out', 'renderer'));
