import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import envPaths from 'env-paths';

const here = fileURLToPath(import.meta.url);
/** As source this file is in main/app, and when built in out/main: two levels down either way. */
export const appRoot = join(dirname(here), '../..');

export const systemFolders = envPaths('tallywire', { suffix: '' });

export const booksFile = (folder: string) => join(folder, 'books.sqlite');
/** Restored books on their way into place. */
export const incomingFile = (folder: string) => join(folder, 'restoring.sqlite');
export const hasBooks = (folder: string) => existsSync(incomingFile(folder)) || existsSync(booksFile(folder));
export const configuredDatabase = () => process.env.TALLYWIRE_DATABASE || null;
export const logFile = (folder: string) => join(folder, 'tallywire.log');
export const rendererFolder = () =>
  resolve(process.env.TALLYWIRE_RENDERER_DIR || join(appRoot, 'out', 'renderer'));
