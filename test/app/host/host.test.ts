import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Holder } from '../../../main/app/host/relay.ts';
import { scratchFolder, scratchHost, setup } from '../../support/scratch.ts';

test('books are created once, and until then every other method says there are none', async () => {
  const host = scratchHost();
  await host.openFolder();
  const owner = host.owner();
  expect(await owner.call('app.status', {})).toMatchObject({ books: 'none' });
  await expect(owner.call('resellers.list', {})).rejects.toMatchObject({ code: 'no_books' });
  await expect(owner.call('app.createBooks', { ...setup, zone: 'Mars/Base' })).rejects.toMatchObject({
    code: 'invalid_input',
    field: 'zone',
  });

  const tries = await Promise.allSettled([1, 2].map(() => owner.call('app.createBooks', setup)));
  expect(tries).toMatchObject([{ status: 'fulfilled' }, { reason: { code: 'conflict' } }]);
  expect(await owner.call('app.status', {})).toMatchObject({ books: 'open' });
});

test('while the screens show the demo, keys and commands stay on the real books', async () => {
  const host = scratchHost();
  const owner = host.owner();
  await owner.call('app.createBooks', setup);
  const { key } = await owner.call('keys.create', { name: 'Script' });
  const onChange = vi.fn();
  owner.subscribe(onChange);

  await owner.call('app.openDemo', {});
  expect(await owner.call('app.status', {})).toMatchObject({ books: 'demo' });
  await owner.call('resellers.create', { username: 'in-demo' });
  await host.operator().call('resellers.create', { username: 'by-command' });
  await (await host.authenticate(key, {})).call('resellers.create', { username: 'by-key' });
  await owner.call('app.closeDemo', {});

  const { items } = await owner.call('resellers.list', { sort: 'username' });
  expect(items.map((item) => item.username)).toEqual(['by-command', 'by-key']);
  onChange.mockClear();
  await owner.call('resellers.create', { username: 'after' });
  await vi.waitFor(() => expect(onChange).toHaveBeenCalled(), 30_000);
});

test('the demo alone leaves no trace in the data folder', async () => {
  const folder = join(scratchFolder(), 'books');
  const host = scratchHost(folder);
  await host.openDemo();
  await host.owner().call('resellers.create', { username: 'in-demo' });
  host.log.info({}, 'Serving');
  await host.close();
  expect(existsSync(folder)).toBe(false);
});

test('acting as a reseller, the operator cannot switch books', async () => {
  await expect(scratchHost().owner({ actAs: 1 }).call('app.openDemo', {})).rejects.toMatchObject({
    code: 'forbidden',
  });
});

test('TALLYWIRE_ENGINE picks the engine, and an unknown one is refused', async () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  const owner = scratchHost().owner();
  vi.stubEnv('TALLYWIRE_ENGINE', 'oracle');
  await expect(owner.call('app.createBooks', setup)).rejects.toThrow(
    'TALLYWIRE_ENGINE must be better-sqlite3 or sql.js.',
  );
  vi.stubEnv('TALLYWIRE_ENGINE', 'sql.js');
  await owner.call('app.createBooks', setup);
  expect(await owner.call('books.info', {})).toMatchObject({ engine: 'sql.js', keySource: 'environment' });
});

test('a refusal keeps its phrase on the way from a running app to a command', async () => {
  const folder = scratchFolder();
  await scratchHost(folder).owner().call('app.createBooks', setup);
  const holder = await Holder.find(folder, AbortSignal.timeout(30_000));
  await expect(holder.call('resellers.get', { id: 7 })).rejects.toMatchObject({
    message: 'There is no reseller 7.',
    phrase: { key: 'access.noReseller', values: { id: 7 } },
  });
});
