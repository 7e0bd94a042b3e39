import assert from 'node:assert/strict';
import { sql } from '../../../main/platform/store/sql.ts';
import { fetchPages, logIn, timePerConfig } from '../bare-marzban.ts';
import { copyBooks, openBooks } from '../books.ts';
import { median, report, seconds, timed } from '../measure.ts';
import { startPanel } from '../panel.ts';

const ROUND_TRIP_MS = 50;
const ROUNDS = 3;
const SAMPLE = 20;

const count = (number: number) => number.toLocaleString('en');

/** Books with their panel, after a first sync that logs in and warms the code. */
async function open(folder: string, roundTripMs: number) {
  const panel = await startPanel(folder, { roundTripMs });
  const { core, call, close } = await openBooks(folder);
  await call('panels.update', { id: 1, ...panel.connection });
  await call('settings.set', { key: 'panel.changes_per_second', value: 1000 });
  const booked = () => core.store.read((db) => db.number(sql`SELECT SUM(bytes) FROM config_usage`));

  /** Times a sync after this share of the users had traffic, and checks that every byte was booked. */
  async function timeSync(share: number): Promise<number> {
    const before = await booked();
    const { bytes } = await panel.useTraffic(share);
    const time = await timed(async () => {
      const [result] = (await call('sync.run')).panels;
      assert.deepEqual([result?.read, result?.error], [panel.users, null]);
    });
    assert.ok(bytes > 0);
    assert.equal((await booked()) - before, bytes);
    return time;
  }

  await timeSync(0.1);
  return { panel, call, timeSync, close: () => close().then(() => panel.close()) };
}

async function besidePerConfig(): Promise<void> {
  const { panel, call, timeSync, close } = await open(await copyBooks('usual'), ROUND_TRIP_MS);
  const times = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await timeSync(1));
  const { items } = await call('configs.list', { status: 'active', limit: SAMPLE });
  const usernames = items.map(({ username }) => username);
  const perConfig = (await timePerConfig(panel.connection, usernames)) * panel.users;
  await close();

  const ratio = perConfig / median(times);
  report({
    work: `Sync of ${count(panel.users)} configs, all that are on changed, ${ROUND_TRIP_MS} ms round trip`,
    measured: seconds(median(times)),
    beside: `a login and a read per config in sequence: ${seconds(perConfig)}, scaled from a sample of ${usernames.length}`,
    result: `${ratio.toFixed(0)}x faster`,
    target: '200x faster',
    met: ratio >= 200,
  });
}

async function besideFetching(): Promise<void> {
  const { panel, timeSync, close } = await open(await copyBooks('large'), 0);
  const get = await logIn(panel.connection);
  const fetchAll = async () => assert.equal(await fetchPages(get), panel.users);
  await fetchAll();
  // With no round trip there is no waiting to work in, so all that the books add shows.
  for (const roundTripMs of [ROUND_TRIP_MS, 0]) {
    await panel.setRoundTrip(roundTripMs);
    const syncs = [];
    const fetches = [];
    for (let round = 0; round < ROUNDS; round++) {
      syncs.push(await timeSync(0.1));
      fetches.push(await timed(fetchAll));
    }
    const ratio = median(syncs) / median(fetches);
    report({
      work: `Sync of ${count(panel.users)} configs, a tenth changed, ${roundTripMs} ms round trip`,
      measured: seconds(median(syncs)),
      beside: `only fetching and parsing the same pages: ${seconds(median(fetches))}`,
      result: `${ratio.toFixed(2)}x`,
      target: 'within 2x',
      met: ratio <= 2,
    });
  }
  await close();
}

await besidePerConfig();
await besideFetching();
