import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { GB } from '../../../contract/bytes.ts';
import { DAY, iso, MINUTE, SECOND } from '../../../contract/dates.ts';
import { systemClock } from '../../../main/platform/clock.ts';
import { startMarzban } from '../../stand-ins/marzban.ts';
import { copyBooks, openBooks } from '../books.ts';
import { median, report, seconds, timed } from '../measure.ts';

const BACKLOG = 500;
const ROUND_TRIP_MS = 50;
const ROUNDS = 10;
/** The shortest that the settings allow. The timer looks every 5 s. */
const INTERVAL = MINUTE;

const server = await startMarzban({ clock: systemClock });
const { core, call, close } = await openBooks(await copyBooks('empty'));
const { id: panelId } = await call('panels.add', { kind: 'marzban', name: 'Sample', ...server.connection });
const plan = {
  name: 'Sample',
  days: 30,
  price: 1,
  trafficBytes: GB,
  resellerVisible: true,
  resellerPrice: 1,
};
const { id: planId } = await call('plans.create', plan);
await call('settings.set', { key: 'reseller.usage_sync_interval_minutes', value: INTERVAL / MINUTE });
await call('settings.set', { key: 'reseller.bulk_max_quantity', value: BACKLOG });

async function addReseller(username: string) {
  const { id } = await call('resellers.create', { username, kind: 'traffic', funding: { amount: 10_000 } });
  await call('resellers.setQuota', { id, quotaBytes: 100 * GB, windowEndsAt: iso(Date.now() + DAY) });
  await call('panels.assign', { panelId, resellerId: id });
  return { resellerId: id, planId, panelId };
}

async function until(holds: () => boolean): Promise<void> {
  while (!holds()) await sleep(5);
}

const [busy, other] = [await addReseller('busy'), await addReseller('other')];
const toCut = [];
for (let round = 0; round < ROUNDS; round++) toCut.push(await call('configs.create', busy));
await call('sync.run');
server.latencyMs = ROUND_TRIP_MS;
core.start();

const waiting = async () => (await call('panels.list')).items[0]!.waitingCount;
const topUp = async () => call('orders.create', { ...busy, quantity: BACKLOG - (await waiting()) });
const readings = new Set<number>();
const noteReading = async () => readings.add(Date.parse((await call('panels.list')).items[0]!.lastSyncAt!));
const watching = setInterval(() => void noteReading(), 500);

const [sales, cutOffs] = [[] as number[], [] as number[]];
for (const { id, username } of toCut) {
  await topUp();
  await sleep(SECOND);
  const sale = timed(async () => {
    const sold = await call('configs.create', other);
    await until(() => server.users.has(sold.username));
  });
  const cutOff = timed(async () => {
    await call('configs.disable', { id });
    await until(() => server.user(username).status === 'disabled');
  });
  sales.push(await sale);
  cutOffs.push(await cutOff);
  await sleep((2.3 * INTERVAL) / ROUNDS);
}
clearInterval(watching);
const left = await waiting();
assert.ok(left > BACKLOG * 0.8);
await close();
await server.stop();

const behind = `behind ${BACKLOG} waiting sales of one reseller, at the default pace and a ${ROUND_TRIP_MS} ms round trip`;
const backlogTime = (BACKLOG / 3) * SECOND;
for (const [work, times] of [
  ["Another reseller's sale", sales],
  ["A cut-off of that reseller's config", cutOffs],
] as const) {
  report({
    work: `${work}, ${behind}`,
    measured: `${seconds(median(times))}, at worst ${seconds(Math.max(...times))} of ${ROUNDS}`,
    beside: `the backlog at that pace: ${seconds(backlogTime)}`,
    target: 'within 2 s',
    met: Math.max(...times) <= 2 * SECOND,
  });
}
const times = [...readings];
const longestGap = Math.max(...times.slice(1).map((time, index) => time - times[index]!));
assert.ok(longestGap >= INTERVAL / 2, 'The panel was never read meanwhile.');
report({
  work: 'The longest time between two readings meanwhile',
  measured: seconds(longestGap),
  beside: `the interval: ${seconds(INTERVAL)}`,
  target: "within the timer's 5 s of it",
  met: longestGap <= INTERVAL + 5.5 * SECOND,
});
