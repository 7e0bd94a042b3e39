import { faults } from '../network.ts';
import { simulate } from '../simulate.ts';
import { checkSafety, syncInCalm } from './checks.ts';
import { RENEWALS } from './deeds.ts';
import { events } from './events.ts';
import { answer, link } from './operator.ts';
import { tricks } from './tricks.ts';
import { World } from './world.ts';

const STEPS = 40;
/** Together they catch each planted bug that docs/reliability.md lists. */
const USUAL_SEEDS = '4,5,30,32,74,187';

const HAPPENINGS = [
  ['made', 'made for first use', 'made on odd terms', 'reset', 'added traffic', 'added days', 'deleted'],
  [...RENEWALS.map((way) => `renewed ${way}`), 'typo corrected', 'handed over'],
  [...Object.keys(tricks), 'made with our marker', 'make, use and delete', 'mass reset'],
  ['first use', 'scheduled reset', 'long closure', 'panel restore', 'redone', 'work during a listing'],
  [...Object.keys(faults), 'restart', 'lost answer'],
  ['create', 'renew', 'extend', 'addTraffic', 'resetUsage'].map((verb) => `configs.${verb}`),
  ['unbilled.charge', 'unbilled.waive', 'answered restored', 'answered reset', 'ledger.transfer'],
  ['resellers.setQuota', 'plain sale', 'row', 'exact metered bill', 'charge beyond a quota', 'switched off'],
].flat();

simulate({
  title: 'what linked resellers do on the panels is billed once under the faults of seed %i',
  usualSeeds: USUAL_SEEDS,
  happenings: HAPPENINGS,
  open: (seed) => World.open(seed),
  async play(world) {
    await link(world);
    for (let step = 0; step < STEPS; step++) {
      await world.dice.pick(events)(world);
      await checkSafety(world);
    }
    await syncInCalm(world);
    await answer(world);
    await syncInCalm(world);
  },
});
