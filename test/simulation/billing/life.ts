// What happens on a panel with no reseller's hand in it: traffic, time, schedules and restores.
import { MB } from '../../../contract/bytes.ts';
import { DAY, iso } from '../../../contract/dates.ts';
import type { RemoteUser } from '../../../main/panels/adapter.ts';
import { surplus } from './cover.ts';
import type { Customer } from './customer.ts';
import { METERED, oddWorth, SELLERS } from './shop.ts';
import type { Site } from './site.ts';
import type { World } from './world.ts';

const factorOf = ({ seller, site }: Customer) => (seller === METERED ? site.trafficFactor : 1);

/** As a panel saves a user: it is on again, unless it is used up or has ended. */
export function save({ user, site }: Customer, fields: Partial<RemoteUser>): void {
  const { usedBytes, limitBytes, expiresAt } = Object.assign(user!, fields);
  const isOver = usedBytes >= (limitBytes ?? Infinity) || (expiresAt ?? Infinity) <= site.clock.now();
  if (user!.state !== 'off') user!.state = isOver ? 'cut' : 'on';
}

/** Uses up to that much, as far as the panel lets it. */
export function use(world: World, customer: Customer, wanted: number): void {
  const { user, seller, site } = customer;
  if (user) save(customer, {});
  if (user?.state !== 'on') return;
  const bytes = Math.min(wanted, (user.limitBytes ?? Infinity) - user.usedBytes);
  const happening = user.firstUseMs === null ? 'traffic' : 'first use';
  site.use(user, bytes);
  if (seller) world.model.tabOf(seller).fresh += bytes * factorOf(customer);
  world.tell(happening, customer);
}

export async function traffic(world: World): Promise<void> {
  const { dice, model } = world;
  for (const customer of model.customers) {
    if (dice.chance(customer.user?.firstUseMs ? 0.2 : 0.5))
      use(world, customer, dice.between(200, 6000) * MB);
  }
}

/** A long jump is a closed laptop: the panels go on, and the app reads nothing. */
export function passTime(world: World, jump: number): void {
  const { clock, model } = world;
  const days = Math.floor((clock.now() + jump) / DAY) - Math.floor(clock.now() / DAY);
  clock.advance(jump);
  world.note(jump >= 3 * DAY ? 'long closure' : 'clock forward', `to ${iso(clock.now())}`);
  for (const customer of model.customers) {
    customer.wait(jump);
    const { user } = customer;
    if (days === 0 || !user?.resetEvery) continue;
    if (user.state !== 'off' && (user.expiresAt ?? Infinity) > clock.now() && user.usedBytes > 0) {
      save(customer, { usedBytes: 0 });
      customer.changed();
      customer.isPlain = false;
      customer.isInDoubt ||= customer.hasSpentPeriod;
      customer.hasSpentPeriod = false;
      world.tell('scheduled reset', customer);
    }
  }
}

/** Its user is about to go, and with it the traffic that no calm sync has read. */
export function lose({ model }: World, customer: Customer, isCounted: boolean): void {
  const { seller, lifetime, checked, listedLifetime } = customer;
  if (!seller || !customer.user) return;
  const bytes = (lifetime - checked.lifetime) * factorOf(customer);
  const isSure = isCounted && !customer.site.isRestored;
  const tab = model.tabOf(seller);
  customer.heldBytes = 0;
  tab.traffic.add(isSure ? bytes : 0, bytes);
  if (customer.site.linksByAdmin(seller)) tab.unseen.add(isSure ? lifetime - listedLifetime : 0, bytes);
  if (!isSure) return;
  tab.onlyCounted.traffic += bytes;
  tab.onlyCounted.unseen += lifetime - listedLifetime;
}

export function backUp(world: World, site: Site): void {
  world.note('panel backup', `of ${site.id}`);
  const worths = new Map(world.model.customers.map((customer) => [customer, customer.worth]));
  world.backups.set(site, { backup: site.backUp(), worths });
}

/** With no lifetime counter, usage that is put back reads as new traffic, and a lone fall as a reset. */
export function mistakeCounter({ model }: World, customer: Customer, isEvident: boolean): void {
  const { user, seller } = customer;
  if (!user || !seller) return;
  model.tabOf(seller).traffic.add(0, user.usedBytes * factorOf(customer));
  if (!isEvident) customer.did({ worth: oddWorth(user.limitBytes ?? 0), resets: true });
}

/** Fewer falls than this at once are taken for resets. */
const MANY_FALLS = 3;

/** `isSeenAtOnce` says that a calm sync came just before, and that another comes next. */
export function restore(world: World, site: Site, isSeenAtOnce = false): void {
  const { backup, worths } = world.backups.get(site)!;
  const customers = world.model.customers.filter((customer) => customer.site === site);
  const before = customers.map(({ user }) => user);
  for (const customer of customers) lose(world, customer, false);
  for (const tab of site.counts ? SELLERS.map((seller) => world.model.tabOf(seller)) : []) {
    tab.traffic.add(-tab.onlyCounted.traffic, 0);
    tab.unseen.add(-tab.onlyCounted.unseen, 0);
    tab.onlyCounted = { traffic: 0, unseen: 0 };
  }
  site.restore(backup);
  world.note('panel restore', `of ${site.id}`);
  const fallen = customers.filter(({ user }, index) => {
    const was = before[index];
    const isAlike = user && was && user.identity === was.identity && user.expiresAt === was.expiresAt;
    return isAlike && !user.resetEvery && user.usedBytes < was.usedBytes;
  });
  const isEvident = isSeenAtOnce && fallen.length >= MANY_FALLS;
  for (const [index, customer] of customers.entries()) {
    if (!site.counts) mistakeCounter(world, customer, isEvident && fallen.includes(customer));
    const { user, reach, covered, seller } = customer;
    // It can bring back a grant that was taken away before it was billed.
    const worth = worths.get(customer) ?? 0;
    if (worth > 0 && surplus(reach, covered, world.clock.now()).length > 0) customer.did({ worth });
    if (user?.identity !== before[index]?.identity) {
      customer.excuse();
      customer.isKnown = false;
    }
    customer.changed();
    customer.noteCounters();
    customer.listedLifetime = customer.lifetime;
    customer.isRestored = customer.isInDoubt = true;
    customer.isPlain = false;
    customer.mayStayOff ||= user?.state === 'off';
    if (user && seller) world.tell('  restored', customer);
  }
}
