import type { UnbilledView } from '../../../contract/methods/links.ts';
import type { Customer } from './customer.ts';
import { QUOTA, SELLERS, type Seller } from './shop.ts';

/** A count of bytes. Its two ends differ only by what a panel could not show. */
class Span {
  least = 0;
  most = 0;

  add(least: number, most = least): void {
    this.least += least;
    this.most += most;
  }
}

/** What one reseller should have been billed. */
export class Tab {
  /** What it was given, less every entry that the model has accepted. */
  balance: number;
  /** The lowest that has been since the last calm sync. */
  lowest: number;
  /** Its users' traffic, times the panel's factor if it is metered. */
  readonly traffic = new Span();
  /** Traffic since the last calm sync, on users that are still there. */
  fresh = 0;
  paidForTraffic = 0;
  /** Traffic of its admin's users that were deleted before a sync had read it. */
  readonly unseen = new Span();
  unseenSettled = 0;
  /** The part of those two that since the last calm sync only its admin's count shows. */
  onlyCounted = { traffic: 0, unseen: 0 };
  quota = QUOTA;
  /** Each ends a bill, which is rounded by itself. */
  recharges = 0;
  /** Since the last calm sync. */
  wasRecharged = false;
  /** Traffic beyond earlier quotas. */
  readonly forgiven = new Span();

  constructor({ funding }: Seller) {
    this.balance = this.lowest = funding;
  }

  pay(amount: number): void {
    this.balance -= amount;
    this.lowest = Math.min(this.lowest, this.balance);
  }

  /** All the traffic that went beyond a quota. */
  beyondQuota(end: 'least' | 'most'): number {
    return Math.max(this.traffic[end] - this.quota, this.forgiven[end]);
  }
}

/** Plain sums that share no code with the core. */
export class Model {
  readonly customers: Customer[] = [];
  readonly #tabs = new Map(SELLERS.map((seller) => [seller.id, new Tab(seller)]));
  /** The last entry that was looked at. */
  lastEntryId = 0;
  /** To bill, as it was last read. */
  rows: UnbilledView[] = [];

  tabOf({ id }: { id: number }): Tab {
    return this.#tabs.get(id)!;
  }

  find(username: string | null | undefined): Customer | undefined {
    return this.customers.find(({ names }) => names.some((name) => name === username));
  }

  rowsOf(customer: Customer): UnbilledView[] {
    return this.rows.filter(({ username }) => customer.names.some((name) => name === username));
  }
}
