import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Chain } from '../tree/reseller.ts';
import { isWithin } from './addresses.ts';

/** Refuses a reseller who proved who it is but may not come in. A call from this process has no address. */
export function checkAdmission(chain: Chain, address: string | null | undefined): void {
  const reseller = chain.at(-1);
  if (reseller?.deactivatedBy !== null) throw new Refusal('unauthenticated', phrase('access.deactivated'));
  if (chain.some(({ deactivatedBy }) => deactivatedBy !== null)) {
    throw new Refusal('unauthenticated', phrase('access.parentDeactivated'));
  }
  const { allowedIps } = reseller;
  if (typeof address === 'string' && allowedIps.length > 0 && !isWithin(address, allowedIps)) {
    throw new Refusal('unauthenticated', phrase('access.addressNotAllowed', { address }));
  }
}
