import { Refusal } from '../../../contract/errors.ts';
import { MAX_AMOUNT } from '../../../contract/money.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { operatorOnlyFields } from '../../kernel/access/authorize.ts';
import type { Tx } from '../../kernel/tx.ts';

/** The price that the operator gave for this one sale. A reseller never chooses its own. */
export function givenPrice(tx: Tx, input: { price?: number }): number | undefined {
  operatorOnlyFields(tx, input, 'price');
  return input.price;
}

/** A price of zero in the settings means that resellers cannot buy `what`. */
export function listedPrice(tx: Tx, price: number, what: Phrase): number {
  if (price === 0 && tx.caller.reseller) {
    throw new Refusal('forbidden', phrase('extras.notOnSale', { what }));
  }
  if (price > MAX_AMOUNT) throw new Refusal('limit_reached', phrase('extras.priceTooLarge'));
  return price;
}
