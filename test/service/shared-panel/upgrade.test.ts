import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { startMarzban } from '../../stand-ins/marzban.ts';
import { openTestApp } from '../../support/app.ts';
import { onPostgres } from '../../support/postgres.ts';
import { asReleasedOnPostgres } from '../../support/released-books.ts';
import { scratchFolder } from '../../support/scratch.ts';

const fixture = (name: string) =>
  readFileSync(join(import.meta.dirname, '../../fixtures/shared-panel-0.1.0', name));

/**
 * Sample books as version 0.1.0 left them, with its panel's users. It had cut `monthly` and `reset_by_hand` by
 * counting through their resets. A renewal and a sale had reached the panel unanswered, and a plan change waited.
 */
async function upgraded() {
  const books = gunzipSync(fixture('books.sqlite.gz'));
  const { time, users } = JSON.parse(fixture('panel.json').toString());
  const file = join(scratchFolder(), 'books.sqlite');
  writeFileSync(file, books);
  const database = onPostgres ? await asReleasedOnPostgres(file) : undefined;
  const app = await openTestApp({ from: { books, time, added: 10, panels: [] }, database });
  const server = await startMarzban({ clock: app.clock });
  onTestFinished(() => server.stop());
  for (const user of users) server.users.set(user.username, user);
  await app.call('panels.update', { id: 1, url: server.connection.url });
  const named = async (username: string) =>
    (await app.call('configs.list')).items.find((each) => each.username === username)!;
  return { app, server, named };
}

test('the books open whole, with the same credit for a plan change', async () => {
  const { app, named } = await upgraded();
  expect(await app.call('books.verify')).toMatchObject({ ok: true });
  expect(await app.wallet(1)).toMatchObject({ balance: 296_000, held: 3250 });
  expect(await named('monthly')).toMatchObject({
    status: 'disabled',
    usedBytes: 23 * GB,
    subscriptionUrl: expect.stringContaining('/sub/'),
  });
  expect(await app.call('configs.quotePlanChange', { id: 1, planId: 2 })).toMatchObject({ credit: 1499 });
});

test('changes that were on their way are delivered and charged once', async () => {
  const { app, server } = await upgraded();
  await app.sync();
  expect(await app.wallet(1)).toMatchObject({ balance: 296_000 - 3250, held: 0 });
  expect(server.user('resell_1_cfg_8')).toMatchObject({ data_limit: 70 * GB, used_traffic: 0 });
  expect(server.user('resell_1_cfg_9')).toMatchObject({ data_limit: 100 * GB, used_traffic: 0 });
  for (const id of [8, 9, 10])
    expect(await app.config(id)).toMatchObject({ status: 'active', usedBytes: 0, marks: [] });
});

test('the next sync reads first-use terms and schedules', async () => {
  const { app, server, named } = await upgraded();
  await app.sync();
  expect(await named('waiting')).toMatchObject({ firstUseDays: 90, expiresAt: null, marks: [] });
  const expiresAt = new Date(server.user('started').expire! * 1000).toISOString();
  expect(await named('started')).toMatchObject({ firstUseDays: null, expiresAt, marks: [] });
  expect(await named('monthly_used_up')).toMatchObject({ resetEvery: 'month', marks: ['cut'] });
  app.clock.advance(31 * DAY);
  server.runScheduledResets();
  await app.sync();
  expect(server.user('monthly_used_up')).toMatchObject({ status: 'active', used_traffic: 0 });
});

test('those that were cut with traffic left are listed, and stay off until they are brought back', async () => {
  const { app, server, named } = await upgraded();
  const statuses = async () => {
    await app.sync();
    return ['monthly', 'reset_by_hand', 'used_up'].map((name) => server.user(name).status);
  };
  await app.sync();
  expect(await statuses()).toEqual(['disabled', 'disabled', 'disabled']);
  const { items } = await app.call('differences.list');
  expect(items).toMatchObject([
    { username: 'monthly', wronglyCut: true, books: { usedBytes: 23 * GB }, panel: { usedBytes: 8 * GB } },
    {
      username: 'reset_by_hand',
      wronglyCut: true,
      books: { usedBytes: 52 * GB },
      panel: { usedBytes: 16 * GB },
    },
  ]);
  expect((await app.call('dashboard.get')).attention[0]).toMatchObject({ kind: 'wrongly_cut', count: 2 });
  await app.call('differences.adopt', { ids: items.map(({ id }) => id) });
  expect(await statuses()).toEqual(['active', 'active', 'disabled']);
  expect(await named('monthly')).toMatchObject({
    status: 'active',
    usedBytes: 8 * GB,
    lifetimeBytes: 23 * GB,
  });
});
