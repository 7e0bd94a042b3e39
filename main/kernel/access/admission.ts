import { Refusal } from '../../../contract/errors.ts';
import type { Chain } from '../tree/reseller.ts';
import { isWithin } from './addresses.ts';

/** Refuses a reseller who proved who it is but may not come in. A call from this process has no address. */
export function checkAdmission(chain: Chain, address: string | null | undefined): void {
  const reseller = chain.at(-1);
  if (reseller?.deactivatedBy !== null) throw new Refusal('unauthenticated', 'This account is deactivated.');
  if (chain.some(({ deactivatedBy }) => deactivatedBy !== null)) {
    throw new Refusal('unauthenticated', 'The account above this one is deactivated.');
  }
  const { allowedIps } = reseller;
  if (typeof address === 'string' && allowedIps.length > 0 && !isWithin(address, allowedIps)) {
    throw new Refusal('unauthenticated', `This account may not be used from the address ${address}.`);
  }
}
