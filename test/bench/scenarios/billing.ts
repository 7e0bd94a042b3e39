// What links add to a sync: the same books and traffic, with and without resellers who sell on the panel.
import assert from 'node:assert/strict';
import { sql } from '../../../main/platform/store/sql.ts';
import { copyBooks, openBooks } from '../books.ts';
import { median, report, seconds, timed } from '../measure.ts';
import { startPanel } from '../panel.ts';

const ROUND_TRIP_MS = 50;
const ROUNDS = 5;
const LINKS = 50;
const SALES = 200;
const MOST_RATIO = 1.5;

async function open(links: number) {
  const folder = await copyBooks('usual');
  const panel = await startPanel(folder, { roundTripMs: ROUND_TRIP_MS, admins: LINKS });
  const { core, call, close } = await openBooks(folder);
  await call('panels.update', { id: 1, ...panel.connection });
  await Promise.all(
    Array.from({ length: links }, (_, place) =>
      call('panels.link', { panelId: 1, resellerId: place + 1, admin: `reseller_${place + 1}` }),
    ),
  );
  await call('settings.set', { key: 'panel.changes_per_second', value: 1000 });
  await call('sync.run');
  const [plan] = (await call('plans.offers', { resellerId: 1 })).items;
  assert.ok(plan?.trafficBytes && plan.days);
  const { trafficBytes, days } = plan;
  const charged = () =>
    core.store.read((db) => db.number(sql`SELECT COUNT(*) FROM panel_sales WHERE state = 'charged'`));

  async function timeSync() {
    await panel.useTraffic(1);
    const sold = links > 0 ? await panel.sell(SALES, trafficBytes, days) : 0;
    const [requestsBefore, chargedBefore] = [await panel.requestCount(), await charged()];
    const time = await timed(() => call('sync.run'));
    assert.equal((await charged()) - chargedBefore, sold);
    assert.equal((await call('unbilled.list')).total, 0);
    return { time, requests: (await panel.requestCount()) - requestsBefore };
  }

  await timeSync();
  return { timeSync, users: panel.users, close: () => close().then(() => panel.close()) };
}

const [plain, linked] = [await open(0), await open(LINKS)];
const rounds = [];
for (let round = 0; round < ROUNDS; round++)
  rounds.push([await plain.timeSync(), await linked.timeSync()] as const);
await Promise.all([plain.close(), linked.close()]);

const [without, withLinks] = [0, 1].map((side) => ({
  time: median(rounds.map((round) => round[side]!.time)),
  requests: Math.max(...rounds.map((round) => round[side]!.requests)),
}));
const ratio = withLinks!.time / without!.time;
report({
  work: `Sync of ${plain.users.toLocaleString('en')} configs with ${LINKS} linked resellers and ${SALES} new sales`,
  measured: `${seconds(withLinks!.time)} and ${withLinks!.requests} requests`,
  beside: `the same with none: ${seconds(without!.time)} and ${without!.requests} requests`,
  result: `${ratio.toFixed(2)}x`,
  target: `within ${MOST_RATIO}x`,
  met: ratio <= MOST_RATIO,
});
