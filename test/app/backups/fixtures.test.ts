import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/scratch.ts';
import { machine } from './support.ts';

const root = join(import.meta.dirname, '../..', 'fixtures', 'books');
const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.gz'));

test.each(files)('%s opens with the figures that it was saved with', async (name) => {
  const { passphrase, secrets, dashboard, resellers } = JSON.parse(
    readFileSync(join(root, dirname(name), 'expected.json'), 'utf8'),
  );
  const folder = scratchFolder();
  const file = join(folder, basename(name, '.gz'));
  writeFileSync(file, gunzipSync(readFileSync(join(root, name))));
  const { call } = await machine({ folder, books: false });
  const lockedSecrets = name.includes('encrypted') ? 0 : secrets;
  const method = file.endsWith('.backup') ? 'backups.restore' : 'backups.inspect';
  expect(await call(method, { file, passphrase })).toMatchObject({ lockedSecrets });

  expect(await call('books.verify')).toMatchObject({ ok: true });
  expect(await call('dashboard.get')).toMatchObject(dashboard);
  expect((await call('resellers.list', { sort: 'username' })).items).toMatchObject(resellers);

  // A card keeps its plan as JSON, which must have gained the fields that were added since.
  const { items } = await call('cards.listBatches');
  expect(items).toMatchObject([
    { plan: { name: 'Sample month', startsOnFirstUse: false, resetEvery: null } },
  ]);
});
