import { expect, test } from 'vitest';
import { DAY } from '../../contract/dates.ts';
import { calmDown, checkAgreement, checkSafety } from './checks.ts';
import { events } from './events.ts';
import { faults } from './network.ts';
import { EDITS } from './panel-events.ts';
import { World } from './world.ts';

const STEPS = 80;
/** Together they catch each planted bug that docs/reliability.md lists. */
const USUAL_SEEDS = '1,4,5,9,10,11,117';

const HAPPENINGS = [
  ['create', 'renew', 'resetUsage', 'disable', 'enable', 'delete'].map((verb) => `configs.${verb}`),
  ['ledger.transfer', 'ledger.withdraw', 'resellers.setQuota', 'jobs.cancel', 'repeated call'],
  [...Object.keys(faults), 'expired login', 'delivery during a listing'],
  ['changePlan', 'addTraffic', 'refill', 'extend'].map((verb) => `configs.${verb}`),
  ['cards.redeem', 'ledger.refund', 'differences.adopt', 'differences.overwrite', 'clean sync'],
  [...EDITS, 'rename', 'reinstall', 'restore'].map((edit) => `panel ${edit}`),
  ['traffic', 'first use', 'scheduled reset', 'clock forward', 'clock back', 'restart'],
].flat();

/** Seeds and ranges, such as `7` or `3,10-2000`. */
function seedsOf(text: string): number[] {
  return text.split(',').flatMap((part) => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? [];
    const length = Number(last) - Number(first) + 1;
    if (!(length > 0)) throw new Error(`TALLYWIRE_SEEDS must be like 7 or 1-2000, not "${text}".`);
    return Array.from({ length }, (_, index) => Number(first) + index);
  });
}

const chosen = process.env.TALLYWIRE_SEEDS;
const seeds = seedsOf(chosen ?? USUAL_SEEDS);
const totals: Record<string, number> = {};
let days = 0;

test.each(seeds)('money, traffic and panels stay right under the faults of seed %i', async (seed) => {
  const world = await World.open(seed);
  const start = world.clock.now();
  try {
    for (let step = 0; step < STEPS; step++) {
      await world.dice.pick(events)(world);
      await checkSafety(world);
    }
    await calmDown(world);
    await checkSafety(world);
    await checkAgreement(world);
  } catch (error) {
    console.error([...world.story, `Run it again with TALLYWIRE_SEEDS=${seed}`].join('\n'));
    throw error;
  }
  for (const name of world.happened) totals[name] = (totals[name] ?? 0) + 1;
  days += (world.clock.now() - start) / DAY;
});

test.runIf(!chosen || seeds.length >= 100)('the seeds met every kind of event and fault', () => {
  if (chosen) console.log(`${(days / 365.25).toFixed(1)} simulated years`, totals);
  expect(HAPPENINGS.filter((name) => !totals[name])).toEqual([]);
});
