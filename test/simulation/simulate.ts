import { expect, test } from 'vitest';
import { DAY } from '../../contract/dates.ts';
import type { Stage } from './stage.ts';

interface Scenario<World extends Stage> {
  title: string;
  /** Run unless `TALLYWIRE_SEEDS` names others. */
  usualSeeds: string;
  /** What those seeds must meet between them. */
  happenings: string[];
  open: (seed: number) => Promise<World>;
  play: (world: World) => Promise<void>;
}

/** Seeds and ranges, such as `7` or `3,10-2000`. */
function seedsOf(text: string): number[] {
  return text.split(',').flatMap((part) => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? [];
    const length = Number(last) - Number(first) + 1;
    if (!(length > 0)) throw new Error(`TALLYWIRE_SEEDS must be like 7 or 1-2000, not "${text}".`);
    return Array.from({ length }, (_, index) => Number(first) + index);
  });
}

/** One test for each seed. A failure prints its events. */
export function simulate<World extends Stage>({
  title,
  usualSeeds,
  happenings,
  open,
  play,
}: Scenario<World>) {
  const chosen = process.env.TALLYWIRE_SEEDS;
  const seeds = seedsOf(chosen ?? usualSeeds);
  const totals: Record<string, number> = {};
  let days = 0;

  test.each(seeds)(title, async (seed) => {
    const world = await open(seed);
    const start = world.clock.now();
    try {
      await play(world);
    } catch (error) {
      console.error([...world.story, `Run it again with TALLYWIRE_SEEDS=${seed}`].join('\n'));
      throw error;
    }
    for (const name of world.happened) totals[name] = (totals[name] ?? 0) + 1;
    days += (world.clock.now() - start) / DAY;
  });

  test.runIf(!chosen || seeds.length >= 100)('the seeds met every kind of event and fault', () => {
    if (chosen) console.log(`${(days / 365.25).toFixed(1)} simulated years`, totals);
    expect(happenings.filter((name) => !totals[name])).toEqual([]);
  });
}
