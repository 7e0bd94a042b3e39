import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import { Refusal } from '../../contract/errors.ts';
import type { CoreMethodName, Input, Output } from '../../contract/methods.ts';
import { seededRandom } from '../../main/core/random.ts';
import { Dice } from '../../main/demo/dice.ts';
import { jobs } from '../../main/outbox/job.ts';
import { MemoryPanel } from '../../main/panels/memory/memory-panel.ts';
import { PanelError } from '../../main/panels/panel-error.ts';
import type { PanelKind } from '../../main/panels/panel.ts';
import { sql } from '../../main/store/sql.ts';
import { openTestApp, type Snapshot, type TestApp } from '../support/app.ts';
import { TestClock } from '../support/clock.ts';
import { marzbanSite } from './marzban-site.ts';
import { memorySite } from './memory-site.ts';
import { Model, PRICES, TERM_DAYS, type Account, type Turn } from './model.ts';
import { faults, type Carry, type Fault, type FaultName, type Site } from './network.ts';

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
export class World {
  readonly dice: Dice;
  readonly clock = new TestClock();
  readonly model = new Model();
  readonly panels = new Map<number, Site>();
  readonly story: string[] = [];
  readonly happened: string[] = [];
  app!: TestApp;
  backup: Site['users'] = new Map();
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
    const kind = kindWith(({ url }) => world.panels.get(Number(url))!.connect());
    world.app = await openTestApp({
      from: (opening ??= await openingBooks()),
      clock: world.clock,
      random: seededRandom(`core ${seed}`),
      panelKinds: [kind],
    });
    return world;
  }

  note(happening: string, detail = ''): void {
    this.happened.push(happening);
    this.story.push(`${happening} ${detail}`);
  }

  /** The model hears of what the panel really did, whatever the app is told. */
  readonly carry: Carry = async ({ writesTo, resets, lists }, work) => {
    const account = writesTo === undefined ? undefined : this.model.named(writesTo);
    const turn = account && resets ? await this.turnOf(account) : undefined;
    const fault = this.#faultFor(writesTo);
    const error = fault && new PanelError(fault.failure, `Simulated: ${fault.failure}.`);
    if (account && fault?.failure === 'refused') account.mayLosePurchases = true;
    if (error && !fault.acts) throw error;

    const read = () => account && this.panels.get(account.panelId)!.read(account.username);
    const before = await read();
    const result = await work();
    const after = await read();
    // A login can expire while the request is on its way, and the counter then stays as it was.
    const unmoved = before?.usedBytes && before.usedBytes === after?.usedBytes;
    if (before && turn && !unmoved) account?.sawReset(before, turn);
    if (after) account?.sawOnPanel(after);
    await this.#meanwhile(lists);
    if (error) throw error;
    return result;
  };

  /** A request does not say which purchase it is for, so the books are asked. */
  turnOf({ id }: Account): Promise<Turn> {
    return this.app.core.store.read(async (db) => {
      const job = await db.first(
        jobs,
        sql`config_id = ${id} AND kind = 'terms' AND state = 'waiting' ORDER BY id`,
      );
      const termsPaid = await db.number(
        sql`SELECT COUNT(*) FROM entries WHERE config_id = ${id} AND type IN ('new', 'renewal')`,
      );
      return { resetId: job?.change?.kind === 'reset' ? job.id : null, termsPaid };
    });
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
      await duringListing(listed);
    } else if (interruption && this.dice.chance(0.25)) {
      this.interruption = undefined;
      await interruption();
    }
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
