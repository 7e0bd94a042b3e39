import { GB } from '../../contract/bytes.ts';
import { DAY, iso } from '../../contract/dates.ts';
import { Refusal } from '../../contract/errors.ts';
import type { CoreMethodName, Input, Output } from '../../contract/methods.ts';
import { verbatim } from '../../contract/phrases/phrase.ts';
import { Dice } from '../../main/app/demo/dice.ts';
import type { PanelKind } from '../../main/panels/adapter.ts';
import { memoryAbilities, MemoryPanel } from '../../main/panels/memory/memory-panel.ts';
import { PanelError } from '../../main/panels/panel-error.ts';
import { seededRandom } from '../../main/platform/random.ts';
import { openTestApp, type Snapshot, type TestApp } from '../support/app.ts';
import { TestClock } from '../support/clock.ts';
import { checkWrite } from './customer-checks.ts';
import { marzbanSite } from './marzban-site.ts';
import { memorySite } from './memory-site.ts';
import { Model, type Account } from './model.ts';
import { faults, type Carry, type Fault, type FaultName, type Shown, type Site } from './network.ts';
import { follow, noteContact } from './orders.ts';
import { GIGABYTE_PRICE, planInput, PLANS } from './plans.ts';

/** Two branches, each a parent and its child. */
export const TREE = [
  { id: 1, parentId: null, kind: 'plan' },
  { id: 2, parentId: 1, kind: 'plan' },
  { id: 3, parentId: null, kind: 'traffic' },
  { id: 4, parentId: 3, kind: 'traffic' },
] as const;
/** The second has only a counter that a reset zeroes. */
export const PANEL_IDS = [1, 2];
export const LIFETIME_PANEL = 1;
const FUNDING = 12_000;
const EXPECTED_REFUSALS = ['insufficient_funds', 'conflict', 'limit_reached', 'suspended', 'invalid_input'];

const kindOf = (id: number, rename: boolean, connect: PanelKind['connect']): PanelKind => ({
  kind: `panel-${id}`,
  label: `Panel ${id}`,
  abilities: { ...memoryAbilities, rename },
  credentials: ['login'],
  connect,
});

async function openingBooks(): Promise<Snapshot> {
  const clock = new TestClock();
  const panelKinds = PANEL_IDS.map((id) => kindOf(id, false, () => new MemoryPanel({ clock })));
  const app = await openTestApp({ clock, panelKinds, random: seededRandom('opening books') });
  for (const plan of PLANS) await app.plan(planInput(plan));
  await app.call('settings.set', { key: 'config.price_per_extra_gb', value: GIGABYTE_PRICE });
  for (const id of PANEL_IDS) {
    const connection = { url: String(id), username: 'admin', password: 'sample' };
    await app.call('panels.add', { kind: `panel-${id}`, name: `Panel ${id}`, ...connection });
  }
  for (const { id, parentId, kind } of TREE) {
    await app.reseller({ parentId, kind, balance: FUNDING });
    for (const panelId of PANEL_IDS) await app.call('panels.assign', { panelId, resellerId: id });
    if (kind === 'plan') continue;
    const quotaBytes = (parentId ? 15 : 40) * GB;
    await app.call('resellers.setQuota', { id, quotaBytes, windowEndsAt: clock.in(10 * DAY) });
  }
  return app.snapshot();
}

export function describe(user: Shown | null): string {
  if (!user) return 'no user';
  const { state, usedBytes, limitBytes, expiresAt, firstUseMs, resetEvery } = user;
  const term = firstUseMs ? `${firstUseMs / DAY} days unstarted` : `end ${iso(expiresAt)}`;
  return `${usedBytes} of ${limitBytes}${resetEvery ? ` a ${resetEvery}` : ''}, ${term}, ${state}`;
}

let opening: Snapshot | undefined;

/** The real core, its panels, and all that can go wrong between them, drawn from one seed. */
export class World {
  readonly dice: Dice;
  readonly clock = new TestClock();
  readonly model = new Model();
  readonly panels = new Map<number, Site>();
  readonly story: string[] = [];
  readonly happened: string[] = [];
  app!: TestApp;
  backup: Site['users'] = new Map();
  /** How many requests met a fault or an interruption. */
  upsets = 0;
  /** A failed check inside a request, which the app would take for a fault of the panel. */
  failure: unknown;
  faultRate = 0;
  outage: FaultName | undefined;
  isCalm = false;
  /** The last of these writes gets no answer, and no later request arrives. */
  breaksAfterWrites = Infinity;
  /** Happens while an answer is on its way back from a panel. */
  interruption: (() => Promise<void>) | undefined;
  /** Happens while a page with these users is on its way back. */
  duringListing: ((usernames: string[]) => Promise<void>) | undefined;
  /** Commits and requests that the process has left. */
  #life = Infinity;
  #requests = 0;
  #latestTime = 0;

  private constructor(seed: number) {
    this.dice = new Dice(`simulation ${seed}`);
    for (const { id } of TREE) this.model.move(null, id, FUNDING);
    for (const id of PANEL_IDS) {
      const lifetimeCounter = id === LIFETIME_PANEL;
      const isMarzban = lifetimeCounter && seed % 2 === 0;
      this.panels.set(
        id,
        isMarzban ? marzbanSite(this) : memorySite({ clock: this.clock, lifetimeCounter }, this.carry),
      );
    }
  }

  static async open(seed: number): Promise<World> {
    const world = new World(seed);
    world.app = await openTestApp({
      from: (opening ??= await openingBooks()),
      clock: world.clock,
      random: seededRandom(`core ${seed}`),
      panelKinds: [...world.panels].map(([id, site]) => kindOf(id, 'rename' in site, () => site.connect())),
    });
    if (seed % 4 < 2)
      await world.app.call('settings.set', { key: 'config.refund_plan_change_surplus', value: true });
    return world;
  }

  note(happening: string, detail = ''): void {
    this.happened.push(happening);
    this.story.push(`${happening} ${detail}`);
  }

  /** The latest that the clock has shown. */
  get latestTime(): number {
    return (this.#latestTime = Math.max(this.#latestTime, this.clock.now()));
  }

  siteOf({ panelId }: Account): Site {
    return this.panels.get(panelId)!;
  }

  /** The names under which its panel has it now. */
  namesOf(account: Account): string[] {
    return account.names.filter((name) => this.siteOf(account).users.has(name));
  }

  userOf(account: Account): Shown | null {
    const [name] = this.namesOf(account);
    return name ? this.siteOf(account).read(name) : null;
  }

  /** The model hears of what the panel really did, whatever the app is told. */
  readonly carry: Carry = async ({ reads, writesTo, resets, lists, finds = [] }, work) => {
    const name = writesTo ?? reads;
    const account = name === undefined ? undefined : this.model.named(name);
    const keep = (error: unknown) => void (this.failure ??= error);
    if (account) await follow(this, account).catch(keep);
    const fault = this.#faultFor(writesTo);
    const error = fault && new PanelError(fault.failure, verbatim(`Simulated: ${fault.failure}.`));
    if (fault) this.upsets++;
    if (account && fault?.failure === 'refused') {
      account.mayLosePurchases = true;
      account.due.refuse(resets === true);
    }
    if (error && !fault.acts) throw error;

    const before = account ? this.userOf(account) : null;
    const result = await work();
    for (const found of finds) noteContact(this, this.model.named(found), false);
    if (account) noteContact(this, account, writesTo !== undefined);
    if (account && writesTo) await this.#sawWrite(account, before, resets).catch(keep);
    await this.#meanwhile(lists).catch(keep);
    if (error) throw error;
    return result;
  };

  async #sawWrite(account: Account, before: Shown | null, resets = false): Promise<void> {
    const after = this.userOf(account);
    this.story.push(`  ${resets ? 'reset' : 'write'} leaves ${account.username} with ${describe(after)}`);
    // A login can expire while the request is on its way, and the counter then stays as it was.
    const [order] = account.orders;
    if (resets && order && before?.usedBytes && after?.usedBytes === 0 && !account.tampered) {
      account.resetsDelivered.push(order);
    }
    if (after) account.sawOnPanel(after);
    if (after?.limitBytes !== before?.limitBytes) account.due.limitChanged(this.latestTime);
    await checkWrite(this, account, before, after);
  }

  #faultFor(writesTo?: string): Fault | undefined {
    if (--this.#life <= 0) return { failure: 'unreachable', acts: this.#life === 0 };
    let forced = this.outage;
    if (this.breaksAfterWrites === 0) forced = 'timeout before';
    else if (writesTo && --this.breaksAfterWrites === 0) forced = 'timeout after';
    if (!forced && !this.dice.chance(this.faultRate)) return undefined;
    const name = forced ?? this.dice.pick(Object.keys(faults) as FaultName[]);
    if (name === 'refusal' && !writesTo) return undefined;
    this.note(name, writesTo ? `on a write to ${writesTo}` : 'on a read');
    return faults[name];
  }

  async #meanwhile(listed: string[] = []): Promise<void> {
    const { interruption, duringListing } = this;
    if (duringListing && listed.length > 0 && this.dice.chance(0.5)) {
      this.duringListing = undefined;
      this.upsets++;
      await duringListing(listed);
    } else if (interruption && this.dice.chance(0.25)) {
      this.interruption = undefined;
      this.upsets++;
      await interruption();
    }
  }

  async withoutFaults(work: () => Promise<unknown>): Promise<void> {
    const { faultRate, outage } = this;
    this.story.push('the line is good for a moment');
    Object.assign(this, { faultRate: 0, outage: undefined });
    await work();
    Object.assign(this, { faultRate, outage });
  }

  /** After `steps` commits and requests nothing more is stored or sent. Then the app starts again. */
  async crashDuring(steps: number, work: () => Promise<unknown>): Promise<void> {
    const { store } = this.app.core;
    const write = store.write.bind(store);
    const death = new Refusal('no_books', verbatim('The process is dead.'));
    store.write = (change) => (--this.#life <= 0 ? Promise.reject(death) : write(change));
    this.#life = steps;
    await work().catch((error: unknown) => {
      if (error !== death) throw error;
    });
    this.note('restart', this.#life > 0 ? 'after the last step' : `at step ${steps}`);
    this.#life = 0;
    await this.app.restart();
    this.#life = Infinity;
  }

  /** Undefined if a rule refused it. Now and then the caller misses the answer, and asks again. */
  async ask<Name extends CoreMethodName>(resellerId: number | null, method: Name, input: Input<Name>) {
    const request = { ...input, requestId: `simulated-${++this.#requests}` };
    const call = () => this.app.core.call({ resellerId }, method, request) as Promise<Output<Name>>;
    const detail = `by ${resellerId ?? 'the operator'} ${JSON.stringify(input)}`;
    let result: Output<Name>;
    try {
      result = await call();
    } catch (error) {
      this.story.push(`${method} ${detail}: ${String(error)}`);
      if (error instanceof Refusal && EXPECTED_REFUSALS.includes(error.code)) return undefined;
      throw error;
    }
    this.note(method, detail);
    if (this.dice.chance(0.15)) {
      this.note('repeated call');
      await call();
    }
    return result;
  }
}
