import { DAY, HOUR, MINUTE } from '../../contract/dates.ts';
import { checkSafety } from './checks.ts';
import { syncAndCheck } from './customer-checks.ts';
import type { Event } from './event.ts';
import { recharge, reconcile, refund, toggle, transfer } from './operator-events.ts';
import {
  backUpPanel,
  editOnPanel,
  passTime,
  reinstallPanel,
  renameOnPanel,
  restorePanel,
  traffic,
  trafficMidRequest,
} from './panel-events.ts';
import { PLANS } from './plans.ts';
import {
  cancel,
  changePlan,
  extend,
  redeemCard,
  remove,
  renew,
  reset,
  sell,
  sellPlan,
  topUp,
} from './reseller-events.ts';
import type { World } from './world.ts';

const PURCHASES = [renew, reset, changePlan, topUp, redeemCard];

const jumpClock: Event = async (world) =>
  passTime(world, world.dice.pick([MINUTE, 10 * MINUTE, 2 * HOUR, DAY, 4 * DAY, -MINUTE, -3 * HOUR]));

const changeWeather: Event = async (world) => world.changeWeather();

/** By the time the page arrives, a job has read one of its users again and changed it. */
async function overtakeListing(world: World, usernames: string[]): Promise<void> {
  await trafficMidRequest(world);
  const listed = usernames.map((username) => world.model.named(username));
  await world.dice.pick([...PURCHASES, toggle])(world, listed);
  world.note('delivery during a listing');
  await world.app.core.settle();
}

/** The line goes dead just as the panel takes a purchase. The buyer gives up, or others go on. */
const loseAnswer: Event = async (world, among) => {
  await world.dice.pick(PURCHASES)(world, among);
  world.story.push('deliver, and lose the line after a write');
  world.breaksAfterWrites = world.dice.between(1, 3);
  await world.app.core.settle();
  world.breaksAfterWrites = Infinity;
  await checkSafety(world);
  await world.dice.pick([cancel, traffic, cancel, traffic, editOnPanel])(world, among);
};

const reachPanels: Event = async (world) => {
  const { app, dice, story } = world;
  const isPass = dice.chance(0.6);
  const steps = dice.chance(0.2) ? dice.between(1, 14) : null;
  story.push(`${isPass ? 'sync' : 'deliver'}${steps ? `, dying at step ${steps}` : ''}`);
  if (steps) return world.crashDuring(steps, () => (isPass ? app.sync() : app.core.settle()));
  const interruption = dice.pick([
    trafficMidRequest,
    trafficMidRequest,
    renew,
    reset,
    topUp,
    toggle,
    remove,
    cancel,
  ]);
  if (dice.chance(0.7)) world.interruption = () => interruption(world);
  if (dice.chance(0.4)) world.duringListing = (usernames) => overtakeListing(world, usernames);
  await (isPass ? syncAndCheck(world) : app.core.settle());
  world.interruption = world.duringListing = undefined;
};

const syncInCalm: Event = (world) => world.withoutFaults(() => syncAndCheck(world));
const deliverInCalm: Event = (world) => world.withoutFaults(() => world.app.core.settle());

const nextDay: Event = async (world) => passTime(world, DAY);

/** Several moves in a row on one config, often a new one. Picked from all configs, they would seldom meet. */
function spree(moves: Event[], plans = PLANS): Event {
  return async (world) => {
    const { dice, model } = world;
    const fits = () => model.accounts.filter(({ deleted, plan }) => !deleted && plans.includes(plan));
    if (fits().length === 0 || dice.chance(0.3)) await sellPlan(world, dice.pick(plans));
    await deliverInCalm(world);
    await checkSafety(world);
    const among = fits().length > 0 ? [dice.pick(fits())] : [];
    for (let left = dice.between(4, 9) * among.length; left > 0; left--) {
      await dice.pick(moves)(world, among);
      await checkSafety(world);
    }
  };
}

const twice = (...moves: Event[]) => [...moves, ...moves];
const hardBargain = spree([
  ...PURCHASES,
  refund,
  cancel,
  loseAnswer,
  ...twice(changePlan, traffic, deliverInCalm),
  deliverInCalm,
]);
const busyAdmin = spree([
  ...twice(editOnPanel, traffic, reconcile),
  editOnPanel,
  nextDay,
  renew,
  changePlan,
  topUp,
  loseAnswer,
]);
const dailyLife = spree(
  [...twice(traffic, traffic, nextDay, syncInCalm), renew, topUp, reset, toggle, editOnPanel, reconcile],
  PLANS.filter(({ daily, firstUse }) => daily ?? firstUse),
);

const weights: [Event, number][] = [
  [reachPanels, 24],
  [traffic, 12],
  [sell, 8],
  [jumpClock, 7],
  [hardBargain, 5],
  [changeWeather, 6],
  [editOnPanel, 6],
  [renew, 5],
  [transfer, 5],
  [reconcile, 5],
  [syncInCalm, 4],
  [reset, 4],
  [cancel, 4],
  [loseAnswer, 4],
  [busyAdmin, 4],
  [dailyLife, 2],
  [toggle, 3],
  [recharge, 3],
  [changePlan, 2],
  [topUp, 2],
  [remove, 2],
  [backUpPanel, 2],
  [renameOnPanel, 2],
  [restorePanel, 1],
  [reinstallPanel, 1],
  [redeemCard, 1],
  [refund, 1],
  [extend, 1],
];

/** Each is listed as often as it should happen. */
export const events = weights.flatMap(([event, weight]) => Array.from({ length: weight }, () => event));
