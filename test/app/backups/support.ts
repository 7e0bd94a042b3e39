import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { methods } from '../../../contract/methods.ts';
import { openStore } from '../../../main/platform/store/open.ts';
import { sql, Sql } from '../../../main/platform/store/sql.ts';
import { scratchFolder, scratchHost, setup } from '../../support/scratch.ts';

export const PASSPHRASE = 'sample passphrase';

/** A command's host, so no timer runs. Each `key` digit stands for another machine. */
export async function machine({ folder = scratchFolder(), key = '1', books = true } = {}) {
  const host = scratchHost(folder, 'command');
  vi.stubEnv('TALLYWIRE_SECRET_KEY', key.repeat(64));
  await host.openFolder({ evenIfBroken: true });
  const call = async (method, input = {}) =>
    methods[method].output.parse(await host.operator().call(method, input));
  if (books) await call('app.createBooks', setup);
  return {
    host,
    folder,
    call,
    file: join(folder, 'books.sqlite'),
    backUp: async (passphrase?: string) =>
      (await call('backups.run', { file: join(scratchFolder(), 'sample.backup'), passphrase })).file,
    usernames: async () =>
      (await call('resellers.list', { sort: 'username' })).items.map((each) => each.username),
    shelf: () => readdirSync(join(folder, 'backups')),
  };
}

/** Every row of closed books, by table. */
export async function rowsOf(file: string) {
  const store = await openStore(file);
  const rows = {};
  await store.read(async (db) => {
    for (const { name } of await db.all(sql`SELECT name FROM sqlite_master WHERE type = 'table'`))
      rows[name] = await db.all(new Sql(`SELECT * FROM ${name}`));
  });
  await store.close();
  return rows;
}
