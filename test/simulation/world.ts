import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import { Refusal } from '../../contract/errors.ts';
import type { CoreMethodName, Input, Output } from '../../contract/methods.ts';
import { seededRandom } from '../../main/core/random.ts';
import { Dice } from '../../main/demo/dice.ts';
import { MemoryPanel } from '../../main/panels/memory/memory-panel.ts';
import type { PanelKind } from '../../main/panels/panel.ts';
import { openTestApp, type Snapshot, type TestApp } from '../support/app.ts';
import { TestClock } from '../support/clock.ts';
import { faults, faultyPanel, type Fault, type Network } from './faulty-panel.ts';
import { Model, PRICES, TERM_DAYS } from './model.ts';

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
const FUNDING = 6000;
const EXPECTED_REFUSALS = ['insufficient_funds', 'conflict', 'limit_reached', 'suspended', 'invalid_input'];

const kindWith = (connect: PanelKind['connect']): PanelKind => ({
  kind: 'memory',
  label: 'Memory',
  abilities: { enforcesLimit: true, enforcesExpiry: true, rename: false, newLink: true },
  connect,
});

async function openingBooks(): Promise<Snapshot> {
  const clock = new TestClock();
  const panelKinds = [kindWith(() => new MemoryPanel({ clock }))];
  const app = await openTestApp({ clock, panelKinds, random: seededRandom('opening books') });
  const plan = { price: PRICES.new, resetPrice: PRICES.reset_fup, days: TERM_DAYS, trafficBytes: 10 * GB };
  await app.plan({ ...plan, carryOver: true });
  for (const id of PANEL_IDS) {
    const connection = { url: String(id), username: 'admin', password: 'sample' };
    await app.call('panels.add', { kind: 'memory', name: `Panel ${id}`, ...connection });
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

let opening: Snapshot | undefined;

/** The real core, its panels, and all that can go wrong between them, drawn from one seed. */
export class World implements Network {
  readonly dice: Dice;
  readonly clock = new TestClock();
  readonly model = new Model();
  readonly panels = new Map<number, MemoryPanel>();
  readonly story: string[] = [];
  app!: TestApp;
  backup: MemoryPanel['users'] = new Map();
  faultRate = 0;
  outage: Fault | undefined;
  /** Happens while an answer is on its way back from a panel. */
  interruption: (() => Promise<void>) | undefined;
  /** Commits and requests that the process has left. */
  #life = Infinity;
  #requests = 0;

  private constructor(seed: number) {
    this.dice = new Dice(`simulation ${seed}`);
    for (const { id } of TREE) this.model.move(null, id, FUNDING);
    for (const id of PANEL_IDS) {
      this.panels.set(id, new MemoryPanel({ clock: this.clock, lifetimeCounter: id === LIFETIME_PANEL }));
    }
  }

  static async open(seed: number): Promise<World> {
    const world = new World(seed);
    const kind = kindWith(({ url }) => faultyPanel(world.panels.get(Number(url))!, world, world.model));
    world.app = await openTestApp({
      from: (opening ??= await openingBooks()),
      clock: world.clock,
      random: seededRandom(`core ${seed}`),
      panelKinds: [kind],
    });
    return world;
  }

  async send(isWrite: boolean): Promise<Fault | undefined> {
    if (--this.#life <= 0) return { failure: 'unreachable', acts: this.#life === 0 };
    if (this.outage) return this.outage;
    if (!this.dice.chance(this.faultRate)) return undefined;
    const [name, fault] = this.dice.pick(Object.entries(faults));
    if (name === 'refusal' && !isWrite) return undefined;
    this.story.push(`  ${name} on a ${isWrite ? 'write' : 'read'}`);
    return fault;
  }

  async meanwhile(): Promise<void> {
    const { interruption } = this;
    if (!interruption || !this.dice.chance(0.25)) return;
    this.interruption = undefined;
    await interruption();
  }

  /** After `steps` commits and requests nothing more is stored or sent. Then the app starts again. */
  async crashDuring(steps: number, work: () => Promise<unknown>): Promise<void> {
    const { store } = this.app.core;
    const write = store.write.bind(store);
    const death = new Refusal('no_books', 'The process is dead.');
    store.write = (change) => (--this.#life <= 0 ? Promise.reject(death) : write(change));
    this.#life = steps;
    await work().catch((error: unknown) => {
      if (error !== death) throw error;
    });
    this.#life = 0;
    await this.app.restart();
    this.#life = Infinity;
  }

  /** Undefined if a rule refused it. Now and then the caller misses the answer, and asks again. */
  async ask<Name extends CoreMethodName>(resellerId: number | null, method: Name, input: Input<Name>) {
    const request = { ...input, requestId: `simulated-${++this.#requests}` };
    const call = () => this.app.core.call({ resellerId }, method, request) as Promise<Output<Name>>;
    const line = `${resellerId ?? 'operator'} ${method} ${JSON.stringify(input)}`;
    let result: Output<Name>;
    try {
      result = await call();
    } catch (error) {
      this.story.push(`${line}: ${String(error)}`);
      if (error instanceof Refusal && EXPECTED_REFUSALS.includes(error.code)) return undefined;
      throw error;
    }
    this.story.push(line);
    if (this.dice.chance(0.15)) await call();
    return result;
  }
}
