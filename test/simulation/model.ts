import { DAY } from '../../contract/dates.ts';
import { Entitlement } from './entitlement.ts';
import type { Holding, Range } from './holding.ts';
import type { Shown } from './network.ts';
import { LONG_PLAN, type Plan } from './plans.ts';
import { Stake } from './stake.ts';

/** What was asked for, by the type of its entry. An extension is the operator's, and is free. */
export type Wish =
  | { type: 'new' | 'change_service' | 'prepaid_card'; plan: Plan }
  | { type: 'renewal' | 'refill' | 'reset_fup' }
  | { type: 'data_topup'; gigabytes: number }
  | { type: 'extension'; days: number };

export interface Order {
  jobId: number;
  wish: Wish;
  at: number;
  /** What a plan change may have been credited. */
  credit?: Range;
  /** What was paid for when its panel was first asked. */
  paidBefore?: Holding;
}

const TERMS = ['new', 'renewal', 'prepaid_card'];

/** What is true of one config, from what was asked and what its panel did. */
export class Account {
  readonly id: number;
  /** The name that it was sold under. */
  readonly username: string;
  /** That one, and those that it was given on its panel. */
  readonly names: string[];
  readonly owner: number;
  readonly panelId: number;
  readonly onPlan: boolean;
  readonly orderedAt: number;
  plan: Plan;
  readonly due = new Entitlement();
  readonly stake = new Stake();
  /** Every order, and those that have not ended. */
  readonly wishes: Wish[] = [];
  readonly orders: Order[] = [];
  /** Its entries. A refund is below zero. */
  readonly charges: { id: number; type: string; amount: number }[] = [];
  wasRefunded = false;
  /** Its present terms began with a plan change. */
  isOnCredit = false;
  /** It has only ever had the long plan and whole terms of it, so its expiry counts them. */
  countsTerms: boolean;
  mostTermsOnPanel = 0;
  /** The orders that took traffic off its counter, once for each time that they did. */
  readonly resetsDelivered: Order[] = [];
  /** Without a lifetime counter, traffic that comes while a reset waits can hide it. */
  readonly resetsHidden = new Set<Order | undefined>();
  bytes = 0;
  deleted = false;
  blocked = false;
  /** It was blocked at some time since the app last had nothing to send for it. */
  wasBlocked = false;
  /** After a cancellation, a refusal or a deletion, an order may rightly end unpaid and undelivered. */
  mayLosePurchases = false;
  /** An edit or a restore on its panel may have wiped out the trace of a request. */
  tampered = false;
  /** Someone edited it on its panel, or its schedule ran twice in a period. */
  mayDiffer = false;
  /** Its counter was wound back or lost, perhaps before it was read. */
  mayLoseBytes = false;
  /** A restore may have brought it back after its deletion. The app leaves such a user alone. */
  restored = false;

  constructor(
    facts: Pick<Account, 'id' | 'username' | 'owner' | 'panelId' | 'onPlan' | 'orderedAt' | 'plan'>,
  ) {
    this.id = facts.id;
    this.username = facts.username;
    this.names = [facts.username];
    this.owner = facts.owner;
    this.panelId = facts.panelId;
    this.onPlan = facts.onPlan;
    this.orderedAt = facts.orderedAt;
    this.plan = facts.plan;
    this.countsTerms = facts.plan === LONG_PLAN;
  }

  get spent(): number {
    return this.charges.reduce((sum, { amount }) => sum + amount, 0);
  }

  get termsPaid(): number {
    return this.charges.filter(({ type }) => TERMS.includes(type)).length;
  }

  termsUntil(expiresAt: number | null): number {
    return Math.round(((expiresAt ?? this.orderedAt) - this.orderedAt) / (LONG_PLAN.days * DAY));
  }

  sawOnPanel({ expiresAt }: Shown): void {
    this.mostTermsOnPanel = Math.max(this.mostTermsOnPanel, this.termsUntil(expiresAt));
  }
}

export interface Card {
  owner: number;
  plan: Plan;
  code: string;
}

/** Plain sums that share no code with the core. */
export class Model {
  readonly accounts: Account[] = [];
  /** Used and void ones stay, so that they are tried again. */
  readonly cards: Card[] = [];
  /** For each reseller, credit received less credit given or spent on quota. */
  readonly funds = new Map<number, number>();
  /** What the operator put in, less what it took out. */
  issued = 0;
  quotaIncome = 0;

  /** Null is the operator. */
  move(from: number | null, to: number | null, amount: number): void {
    if (from === null) this.issued += amount;
    else this.funds.set(from, (this.funds.get(from) ?? 0) - amount);
    if (to === null) this.issued -= amount;
    else this.funds.set(to, (this.funds.get(to) ?? 0) + amount);
  }

  payForQuota(buyer: number, seller: number | null, price: number): void {
    this.move(buyer, seller, price);
    if (seller !== null) return;
    this.issued += price;
    this.quotaIncome += price;
  }

  named(username: string): Account {
    const account = this.accounts.find(({ names }) => names.includes(username));
    if (!account) throw new Error(`The app asked for ${username}, which nobody ordered.`);
    return account;
  }
}
