import { calmDown, checkAgreement, checkSafety } from './checks.ts';
import { events } from './events.ts';
import { faults } from './network.ts';
import { EDITS } from './panel-events.ts';
import { simulate } from './simulate.ts';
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

simulate({
  title: 'money, traffic and panels stay right under the faults of seed %i',
  usualSeeds: USUAL_SEEDS,
  happenings: HAPPENINGS,
  open: (seed) => World.open(seed),
  async play(world) {
    for (let step = 0; step < STEPS; step++) {
      await world.dice.pick(events)(world);
      await checkSafety(world);
    }
    await calmDown(world);
    await checkSafety(world);
    await checkAgreement(world);
  },
});
