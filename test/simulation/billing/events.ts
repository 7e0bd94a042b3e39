import { DAY, HOUR } from '../../../contract/dates.ts';
import { syncInCalm } from './checks.ts';
import { addDays, addTraffic, make, makeOdd, newCustomer, remove, renew, reset, type Move } from './deeds.ts';
import { backUp, passTime, restore, traffic } from './life.ts';
import { answer, buy, handOver, reachPanels, recharge, sell, settle, topUp } from './operator.ts';
import { hitAndRun, massReset, restoreAndRedo, tricks, typo } from './tricks.ts';
import type { World } from './world.ts';

type Event = (world: World) => void | Promise<void>;

/** Half of the moves go to the user of the one before, as they would seldom meet otherwise. */
function onCustomer(move: Move): Event {
  return async (world) => {
    const { dice, model, lastCustomer } = world;
    const customers = model.customers.filter(({ user, seller }) => user && seller);
    if (customers.length === 0) return;
    world.lastCustomer = lastCustomer?.user && dice.chance(0.4) ? lastCustomer : dice.pick(customers);
    await move(world, world.lastCustomer);
  };
}

const trick = onCustomer(async (world, customer) => {
  const [name, move] = world.dice.pick(Object.entries<Move>(tricks));
  world.note(name, customer.name);
  await move(world, customer);
  world.tell('  which leaves', customer);
});

/** Work goes on while the pages of a listing are on their way. */
const busySync: Event = async (world) => {
  world.duringListing = async () => {
    world.note('work during a listing');
    await world.dice.pick([traffic, traffic, onCustomer(renew), () => make(world, newCustomer(world))])(
      world,
    );
  };
  await reachPanels(world);
  world.duringListing = undefined;
};

const backUpOrRestore: Event = (world) => {
  const site = world.dice.pick(world.sites);
  (world.backups.has(site) ? restore : backUp)(world, site);
};

const weights: [Event, number][] = [
  [syncInCalm, 11],
  [reachPanels, 8],
  [busySync, 3],
  [(world) => world.changeWeather(), 3],
  [(world) => passTime(world, world.dice.pick([HOUR, 7 * HOUR, DAY, 4 * DAY, 12 * DAY, 33 * DAY])), 8],
  [traffic, 12],
  [(world) => make(world, newCustomer(world)), 8],
  [(world) => makeOdd(world, newCustomer(world)), 1],
  [onCustomer(renew), 10],
  [onCustomer(reset), 2],
  [onCustomer(addTraffic), 2],
  [onCustomer(addDays), 1],
  [onCustomer(remove), 1],
  [trick, 10],
  [typo, 1],
  [hitAndRun, 2],
  [massReset, 1],
  [backUpOrRestore, 3],
  [restoreAndRedo, 1],
  [sell, 3],
  [onCustomer(buy), 6],
  [handOver, 1],
  [settle, 4],
  [answer, 3],
  [topUp, 2],
  [recharge, 1],
];

/** Each is listed as often as it should happen. */
export const events = weights.flatMap(([event, weight]) => Array.from({ length: weight }, () => event));
