import { Refusal } from '../../../contract/errors.ts';
import type { Unit } from '../../../contract/money.ts';
import { money, phrase } from '../../../contract/phrases/phrase.ts';

interface Wallet {
  name: string;
  balance: number;
  creditLimit: number;
  held: number;
  unposted: number;
}

/** Held credit and traffic that is not yet posted are as good as spent: posting them later must never be what breaks the limit. */
export function spendable({ balance, creditLimit, held, unposted }: Wallet): number {
  return balance + creditLimit - held - unposted;
}

function checkCovers(wallet: Wallet, available: number, needed: number, unit: Unit, field?: string): void {
  if (needed <= available) return;
  throw new Refusal(
    'insufficient_funds',
    phrase('ledger.insufficientFunds', {
      name: wallet.name,
      available: money(available, unit),
      needed: money(needed, unit),
    }),
    field,
  );
}

export function checkCanBuy(wallet: Wallet, price: number, unit: Unit): void {
  checkCovers(wallet, spendable(wallet), price, unit);
}

/** A credit limit is for buying. Only credit that is really there can be passed on or taken out. */
export function checkCanGive(wallet: Wallet, amount: number, unit: Unit): void {
  checkCovers(wallet, spendable(wallet) - wallet.creditLimit, amount, unit, 'amount');
}
