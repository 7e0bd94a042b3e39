import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import { verbatim } from '../../contract/phrases/phrase.ts';
import type { PanelKind } from '../../main/panels/adapter.ts';
import { memoryAbilities, MemoryPanel } from '../../main/panels/memory/memory-panel.ts';
import { PanelError } from '../../main/panels/panel-error.ts';
import { seededRandom } from '../../main/platform/random.ts';
import { openTestApp, type Snapshot } from '../support/app.ts';
import { TestClock } from '../support/clock.ts';
import { checkWrite } from './customer-checks.ts';
import { marzbanSite } from './marzban-site.ts';
import { memorySite } from './memory-site.ts';
import { Model, type Account } from './model.ts';
import type { Carry, Shown, Site } from './network.ts';
import { follow, noteContact } from './orders.ts';
import { GIGABYTE_PRICE, planInput, PLANS } from './plans.ts';
import { describe, Stage } from './stage.ts';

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

let opening: Snapshot | undefined;

/** The real core, its panels, and all that can go wrong between them, drawn from one seed. */
export class World extends Stage {
  readonly model = new Model();
  readonly panels = new Map<number, Site>();
  backup: Site['users'] = new Map();
  isCalm = false;
  #latestTime = 0;

  private constructor(seed: number) {
    super(`simulation ${seed}`);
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
    const fault = this.faultFor(writesTo);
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
    await this.meanwhile(lists).catch(keep);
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
}
