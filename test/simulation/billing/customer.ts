import { DAY, HOUR } from '../../../contract/dates.ts';
import type { RemoteUser } from '../../../main/panels/adapter.ts';
import type { Plan } from '../plans.ts';
import { further, lateCut, NOTHING, withGrant, type Grant, type Reach } from './cover.ts';
import { oddWorth, type Seller } from './shop.ts';
import type { Site } from './site.ts';

/** One thing that a reseller did, and the most that it may cost. */
export interface Deed {
  worth: number;
  /** Set if it is one plain sale, which must be charged by itself at just that price. */
  type?: 'new' | 'renewal';
  /** It zeroed the counter. It is plain only if the panel shows that the counter fell. */
  resets?: true;
  isTypo?: true;
}

/** What the model knows of one name on a panel. It is written from what was done, not from the app's marks. */
export class Customer {
  readonly names: string[];
  readonly site: Site;
  /** Null while it is under no link. */
  seller: Seller | null;
  plan: Plan;
  /** A sync has listed it under its link, so the books can follow it from then on. */
  isKnown = false;
  /** What was free, ours, charged or waived. What it has beyond this must be waiting under To bill. */
  covered = NOTHING;
  /** The most that it had since the last calm sync. */
  peak = NOTHING;
  /** Since it last had nothing to bill. */
  deeds: Deed[] = [];
  /** What the app charged by itself for those. */
  charges: { type: string; amount: number }[] = [];
  /** Something happened that the panel cannot tell from a sale, so a row may ask about it. */
  isInDoubt = false;
  /** At the last calm sync it had just what was covered, and only `deeds` have happened since. */
  isPlain = true;
  /** Anything but traffic has happened to it since the last calm sync. */
  isTouched = true;
  /** Its counters at the last calm sync. */
  checked = { used: 0, lifetime: 0 };
  checkedAt = 0;
  wasUnstarted = false;
  /** Its lifetime traffic in the last answer that left the panel. */
  listedLifetime = 0;
  /** The calm sync before its last free reset. */
  periodStart = 0;
  /** Its panel was restored since the last calm sync. */
  isRestored = false;
  /** Its counter fell, and the operator may yet be asked why. */
  hasFallen = false;
  /** Traffic since then, which counts if the answer is that it was reset. */
  heldBytes = 0;
  /** A restore brought it back switched off, which is a difference for the operator to settle. */
  mayStayOff = false;
  /** Its last sale was waived. */
  isWaived = false;
  /** It was reset by hand under a schedule, which passes for the period's own. */
  hasSpentPeriod = false;
  /** A write of ours to it has failed since the last calm sync. */
  hasFailedWrite = false;
  /** Purchases made in Tallywire that have no entry yet. */
  orders = 0;
  configId: number | undefined;

  constructor(name: string, site: Site, seller: Seller | null, plan: Plan) {
    this.names = [name];
    this.site = site;
    this.seller = seller;
    this.plan = plan;
  }

  get user(): RemoteUser | undefined {
    return this.names.map((name) => this.site.panel.users.get(name)).find(Boolean);
  }

  get name(): string {
    return this.user?.username ?? this.names.at(-1)!;
  }

  get lifetime(): number {
    return this.site.lifetimeOf(this.user);
  }

  get worth(): number {
    return this.deeds.reduce((total, { worth }) => total + worth, 0);
  }

  get reach(): Reach {
    const { user } = this;
    if (!user) return NOTHING;
    const { limitBytes, usedBytes, expiresAt, firstUseMs, resetEvery } = user;
    return {
      bytes: this.lifetime + Math.max((limitBytes ?? Infinity) - usedBytes, 0),
      end: expiresAt ?? this.site.clock.now() + (firstUseMs ?? Infinity),
      isDaily: resetEvery !== null && limitBytes !== null,
    };
  }

  /** Traffic since the last calm sync that a reset has wiped from a panel with no lifetime counter. */
  get hiddenBytes(): number {
    const { user, checked } = this;
    if (!user || this.site.counts) return 0;
    const shown = user.usedBytes < checked.used ? user.usedBytes : user.usedBytes - checked.used;
    return this.lifetime - checked.lifetime - shown;
  }

  /** For every change on the panel. */
  changed(): void {
    this.peak = further(this.peak, this.reach);
    this.isTouched = true;
  }

  did(deed: Deed): void {
    if (deed.resets && this.user?.resetEvery) this.hasSpentPeriod = true;
    // After a reset the whole limit counts as sold, with all that was piled on to it.
    const limit = this.user?.limitBytes ?? 0;
    const isPiled = limit > this.plan.bytes && [...this.deeds, deed].some(({ resets }) => resets);
    this.deeds.push(isPiled ? { worth: deed.worth + oddWorth(limit), resets: true } : deed);
    this.changed();
  }

  cover(grant: Grant): void {
    this.covered = withGrant(this.covered, grant, this.peak, this.site.clock.now());
  }

  /** No panel says who reset a user or when its day starts, so one reset in each day is free. */
  coverSchedule(): void {
    const now = this.site.clock.now();
    const wasReset = this.lifetime - (this.user?.usedBytes ?? 0) > this.checked.lifetime - this.checked.used;
    if (!wasReset || this.reach.bytes <= this.covered.bytes || now < this.periodStart + DAY - HOUR) return;
    const periods = Math.floor((now - this.checkedAt) / DAY) + 1;
    const limit = this.user?.limitBytes ?? 0;
    this.cover({ bytes: periods * (limit + lateCut(limit)), ms: 0, isDaily: false });
    this.periodStart = this.checkedAt;
  }

  /** Whatever it has now is not to be billed. */
  excuse(): void {
    this.covered = further(this.covered, this.reach);
    this.isPlain = false;
  }

  /** Nothing that was done so far may be billed from here on. */
  closeAccount(): void {
    this.deeds = [];
    this.charges = [];
    this.isInDoubt = false;
  }

  /** An unstarted term loses no time. */
  wait(ms: number): void {
    if (!this.user?.firstUseMs) return;
    this.covered = { ...this.covered, end: this.covered.end + ms };
    this.peak = { ...this.peak, end: this.peak.end + ms };
  }

  noteCounters(): void {
    this.wasUnstarted = this.user ? this.user.firstUseMs !== null : this.plan.firstUse === true;
    this.checkedAt = this.site.clock.now();
    this.checked = { used: this.user?.usedBytes ?? 0, lifetime: this.lifetime };
  }
}
