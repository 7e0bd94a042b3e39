import { createHash } from 'node:crypto';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import type { Account, Entry, Leg } from './entry.ts';
import { incomeIn, NOBODY, type Income, type Subject } from './income-totals.ts';

export type WalletTotals = Pick<Reseller, 'balance' | 'owed' | 'spent'>;

const FIGURES = ['sales', 'refunds', 'bonuses', 'postings'] as const;

function within<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

/** What the running totals should be, added up from the entries. Its size does not grow with their number. */
export class Tally {
  readonly accountDays = new Map<Account, Map<string, number>>();
  /** The checksum of each subject's own income. A total for each of its days would take too much memory. */
  readonly income: Record<Subject, Map<number, bigint>> = { reseller: new Map(), plan: new Map() };
  readonly #wallets = new Map<number, WalletTotals>();
  readonly #weights = new Map<string, Buffer>();

  walletOf(resellerId: number): WalletTotals {
    return within(this.#wallets, resellerId, () => ({ balance: 0, owed: 0, spent: 0 }));
  }

  /** Weighs each figure by a 64-bit hash of its day. Checksums add up as the figures do. */
  checksumOf(day: string, income: Income): bigint {
    const weights = within(this.#weights, day, () => createHash('sha256').update(day).digest());
    return FIGURES.reduce(
      (sum, figure, index) =>
        income[figure] === 0 ? sum : sum + weights.readBigUInt64LE(8 * index) * BigInt(income[figure]),
      0n,
    );
  }

  add(entry: Entry, lines: Leg[], day: string): void {
    for (const { account, resellerId, amount } of lines) {
      const days = within(this.accountDays, account, () => new Map<string, number>());
      days.set(day, (days.get(day) ?? 0) + amount);
      if (resellerId === null) continue;
      if (account === 'wallet') this.walletOf(resellerId).balance -= amount;
      else this.walletOf(resellerId).owed += amount;
    }
    const income = incomeIn(lines);
    if (income.postings === 0) return;
    if (entry.resellerId !== null) this.walletOf(entry.resellerId).spent += income.sales + income.refunds;
    const checksum = this.checksumOf(day, income);
    for (const [sums, id] of [
      [this.income.reseller, entry.resellerId ?? NOBODY],
      [this.income.plan, entry.planId ?? NOBODY],
    ] as const) {
      sums.set(id, (sums.get(id) ?? 0n) + checksum);
    }
  }
}
