import { ok } from 'node:assert';
import { DAY } from '../../../contract/dates.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { PanelError } from '../../../main/panels/panel-error.ts';
import { seededRandom } from '../../../main/platform/random.ts';
import { openTestApp, type Snapshot } from '../../support/app.ts';
import { TestClock } from '../../support/clock.ts';
import type { Carry } from '../network.ts';
import { planInput } from '../plans.ts';
import { describe, Stage } from '../stage.ts';
import { mayBeOff, readEntries } from './checks.ts';
import type { Reach } from './cover.ts';
import type { Customer } from './customer.ts';
import { Model } from './model.ts';
import { ALLOTTED_PRICE, GIGABYTE_PRICE, PANELS, PLANS, QUOTA, SELLERS, USED_PRICE } from './shop.ts';
import { Site, type Backup } from './site.ts';

async function openingBooks(): Promise<Snapshot> {
  const clock = new TestClock();
  const panelKinds = PANELS.map((panel) => new Site(panel, clock).kind(async (_, work) => work()));
  const app = await openTestApp({ clock, panelKinds, random: seededRandom('opening books') });
  for (const plan of PLANS) await app.plan(planInput(plan));
  await app.call('settings.set', { key: 'config.price_per_extra_gb', value: GIGABYTE_PRICE });
  for (const { id, trafficFactor } of PANELS) {
    const connection = { url: String(id), username: 'admin', password: 'sample' };
    await app.call('panels.add', { kind: `panel-${id}`, name: `Panel ${id}`, ...connection, trafficFactor });
  }
  for (const { id, name, kind, funding, paysAllotted } of SELLERS) {
    await app.reseller({
      username: name,
      kind,
      balance: funding,
      ...(kind !== 'plan' && { pricePerGb: USED_PRICE }),
      ...(paysAllotted && { pricePerAllottedGb: ALLOTTED_PRICE }),
    });
    for (const panel of PANELS) await app.call('panels.assign', { panelId: panel.id, resellerId: id });
    if (kind !== 'traffic') continue;
    await app.call('resellers.setQuota', { id, quotaBytes: QUOTA, windowEndsAt: clock.in(3000 * DAY) });
  }
  return app.snapshot();
}

let opening: Snapshot | undefined;

/** The real core, and two panels on which linked resellers work. */
export class World extends Stage {
  readonly model = new Model();
  readonly sites = PANELS.map((panel) => new Site(panel, this.clock));
  /** The last of each panel, with the worth of what was still to bill in it. */
  readonly backups = new Map<Site, { backup: Backup; worths: Map<Customer, number> }>();

  /** How many changes the app has made on the panels. */
  writes = 0;
  lastCustomer: Customer | undefined;
  #reading = Promise.resolve();

  static async open(seed: number): Promise<World> {
    const world = new World(`billing ${seed}`);
    world.app = await openTestApp({
      from: (opening ??= await openingBooks()),
      clock: world.clock,
      random: seededRandom(`core ${seed}`),
      panelKinds: world.sites.map((site) => site.kind(world.#carry)),
    });
    const [last] = await world.app.query('SELECT MAX(id) AS id FROM entries');
    world.model.lastEntryId = Number(last?.id);
    return world;
  }

  /** Notes what was done to a user, and what that left. */
  tell(happening: string, customer: Customer): void {
    this.note(happening, `${customer.name}: ${describe(customer.user ?? null)}`);
  }

  /** The model hears of what the panel really did, whatever the app is told. */
  readonly #carry: Carry = async ({ reads, writesTo, lists, finds }, work) => {
    const keep = (error: unknown) => void (this.failure ??= error);
    const fault = this.faultFor(writesTo);
    const error = fault && new PanelError(fault.failure, verbatim(`Simulated: ${fault.failure}.`));
    const written = this.model.find(writesTo);
    if (written && error) written.hasFailedWrite = true;
    if (error && !fault.acts) throw error;

    const [before, wasOn] = [written?.reach, written?.user?.state === 'on'];
    const result = await work();
    for (const name of lists ?? finds ?? [reads ?? writesTo]) {
      const customer = this.model.find(name);
      if (customer) customer.listedLifetime = customer.lifetime;
    }
    if (written) await this.#sawWrite(written, before!, wasOn).catch(keep);
    await this.meanwhile(lists).catch(keep);
    if (error) throw error;
    return result;
  };

  async #sawWrite(customer: Customer, before: Reach, wasOn: boolean): Promise<void> {
    const after = customer.reach;
    this.writes++;
    this.story.push(`  the app leaves ${customer.name} with ${describe(customer.user ?? null)}`);
    if (after.bytes !== before.bytes || after.end !== before.end) {
      customer.changed();
      customer.isPlain = false;
      customer.cover({
        bytes: after.bytes === before.bytes ? 0 : after.bytes - Math.min(before.bytes, after.bytes),
        ms: after.end === before.end ? 0 : after.end - Math.max(before.end, this.clock.now()),
        isDaily: after.isDaily && !before.isDaily,
      });
    }
    if (!wasOn || customer.user?.state !== 'off') return;
    this.note('switched off', customer.name);
    // Changes go out side by side, and none may be judged while another is halfway through the entries.
    await (this.#reading = this.#reading.then(() => readEntries(this)));
    ok(mayBeOff(this, customer, 'lowest'), `${customer.name} was switched off without a reason`);
  }
}
