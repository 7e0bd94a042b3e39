import bcrypt from 'bcryptjs';
import { MINUTE } from '../../../contract/dates.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { networkOf } from '../../kernel/access/addresses.ts';
import type { Rate, Throttle } from '../../platform/throttle.ts';

export const BY_NAME: Rate = { of: phrase('signIn.wrongPasswordsForName'), max: 10, perMs: 15 * MINUTE };
export const BY_ADDRESS: Rate = {
  of: phrase('signIn.wrongPasswordsFromAddress'),
  max: 30,
  perMs: 15 * MINUTE,
};

/** A hash of the usual cost that no password has, so that an unknown name takes as long as a known one. */
const DECOY_HASH = `$2b$10$${'.'.repeat(53)}`;

interface PasswordGuess {
  username: string;
  address: string | null;
  password: string;
  /** Null if there is no such account, or it has no password. */
  hash: string | null;
}

/** Counts the attempt before the slow part, so that guesses sent at once cannot outrun the limit. */
export async function passwordMatches(
  throttle: Throttle,
  { username, address, password, hash }: PasswordGuess,
) {
  const name = username.toLowerCase();
  const network = networkOf(address);
  throttle.take(BY_ADDRESS, network);
  throttle.take(BY_NAME, name);
  // oxlint-disable-next-line import/no-named-as-default-member -- A test watches it on this object.
  const matches = await bcrypt.compare(password, hash ?? DECOY_HASH);
  if (!matches || hash === null) return false;
  throttle.giveBack(BY_ADDRESS, network);
  throttle.giveBack(BY_NAME, name);
  return true;
}
