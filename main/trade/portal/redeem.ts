import { MINUTE } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { networkOf } from '../../kernel/access/addresses.ts';
import { cardFor, redeemCard } from '../cards/redeem.ts';
import type { Rate } from '../../platform/throttle.ts';
import type { Tx } from '../../kernel/tx.ts';
import { linkedConfig } from './link.ts';
import { takesCards } from './page.ts';

const BY_LINK: Rate = { of: phrase('portal.wrongCodesOnPage'), max: 5, perMs: 15 * MINUTE };
const BY_ADDRESS: Rate = { of: phrase('portal.wrongCodesFromAddress'), max: 20, perMs: 15 * MINUTE };

const WRONG_CODE = phrase('portal.wrongCode');
const CANNOT_RENEW = phrase('portal.cannotRenew');

/** The books' own refusals tell of cards and sellers, which a customer must not hear. */
function reworded(error: unknown, code: 'invalid_input' | 'conflict', reason: Phrase): never {
  throw error instanceof Refusal && error.code !== 'storage' ? new Refusal(code, reason, 'code') : error;
}

export async function redeemOnPage(tx: Tx, { token, code }: Parsed<'portal.redeem'>) {
  const config = await linkedConfig(tx, token);
  const { throttle } = tx.services;
  const address = networkOf(tx.caller.by.address);
  throttle.take(BY_ADDRESS, address);
  throttle.take(BY_LINK, config.id);
  await cardFor(tx, config, code).catch((error) => reworded(error, 'invalid_input', WRONG_CODE));
  throttle.giveBack(BY_ADDRESS, address);
  throttle.giveBack(BY_LINK, config.id);

  if (!takesCards(config)) throw new Refusal('conflict', CANNOT_RENEW, 'code');
  await redeemCard(tx, config, code).catch((error) => reworded(error, 'conflict', CANNOT_RENEW));
  return {};
}
