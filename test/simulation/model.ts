import type { RemoteUser } from '../../main/panels/panel.ts';

export const PRICES = { new: 1000, renewal: 1000, reset_fup: 70 };
export type Purchase = keyof typeof PRICES;

/** Longer than any run, so that an expiry on a panel tells how many terms were delivered. */
export const TERM_DAYS = 200;
const TERM = TERM_DAYS * 86_400_000;

/** Where a config's purchases stand in the books. */
export interface Turn {
  /** The job that is next, if it is a usage reset. */
  resetId: number | null;
  termsPaid: number;
}

/** What is true of one config, from what was asked and what its panel did. */
export class Account {
  readonly id: number;
  readonly username: string;
  readonly owner: number;
  readonly panelId: number;
  readonly onPlan: boolean;
  readonly orderedAt: number;
  readonly ordered: Record<Purchase, number>;
  mostTermsOnPanel = 0;
  resetsOnPanel = 0;
  /** The ordered resets that took traffic off its counter, once for each time that they did. */
  readonly resetsDelivered: number[] = [];
  /** Without a lifetime counter, traffic that comes while a reset waits can hide it. */
  readonly resetsHidden = new Set<number | null>();
  renewalsRepeated = 0;
  bytes = 0;
  deleted = false;
  blocked = false;
  /** After a cancellation, a refusal or a deletion, an order may rightly end unpaid and undelivered. */
  mayLosePurchases = false;
  /** An edit or a restore on its panel may have wiped out the trace of a request. */
  tampered = false;
  /** Its counter was wound back or lost, perhaps before it was read. */
  mayLoseBytes = false;
  /** A restore may have brought it back after its deletion. The app leaves such a user alone. */
  restored = false;

  constructor(facts: Pick<Account, 'id' | 'username' | 'owner' | 'panelId' | 'onPlan' | 'orderedAt'>) {
    this.id = facts.id;
    this.username = facts.username;
    this.owner = facts.owner;
    this.panelId = facts.panelId;
    this.onPlan = facts.onPlan;
    this.orderedAt = facts.orderedAt;
    this.ordered = { new: facts.onPlan ? 1 : 0, renewal: 0, reset_fup: 0 };
  }

  termsUntil(expiresAt: number | null): number {
    return Math.round(((expiresAt ?? this.orderedAt) - this.orderedAt) / TERM);
  }

  sawOnPanel({ expiresAt }: RemoteUser): void {
    this.mostTermsOnPanel = Math.max(this.mostTermsOnPanel, this.termsUntil(expiresAt));
  }

  sawReset(before: RemoteUser, { resetId, termsPaid }: Turn): void {
    this.resetsOnPanel++;
    if (!this.onPlan || this.tampered) return;
    if (this.termsUntil(before.expiresAt) > termsPaid) this.renewalsRepeated++;
    if (resetId !== null && before.usedBytes > 0) this.resetsDelivered.push(resetId);
  }
}

/** Plain sums that share no code with the core. */
export class Model {
  readonly accounts: Account[] = [];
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
    const account = this.accounts.find((each) => each.username === username);
    if (!account) throw new Error(`The app wrote to ${username}, which nobody ordered.`);
    return account;
  }
}
