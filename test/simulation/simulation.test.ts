import { test } from 'vitest';
import { calmDown, checkAgreement, checkSafety } from './checks.ts';
import { events } from './events.ts';
import { World } from './world.ts';

const STEPS = 80;

/** `TALLYWIRE_SEEDS` is one seed, or a range such as `1-2000`. */
function chosenSeeds(text = process.env.TALLYWIRE_SEEDS ?? '1-6'): number[] {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  const length = Number(last) - Number(first) + 1;
  if (!(length > 0)) throw new Error(`TALLYWIRE_SEEDS must be like 7 or 1-2000, not "${text}".`);
  return Array.from({ length }, (_, index) => Number(first) + index);
}

test.each(chosenSeeds())('money, traffic and panels stay right under the faults of seed %i', async (seed) => {
  const world = await World.open(seed);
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
});
