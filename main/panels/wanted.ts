import { SECOND } from '../../contract/dates.ts';
import { PanelError } from './panel-error.ts';
import type { Limits } from './adapter.ts';
import { EARLIEST_EXPIRY, LATEST_EXPIRY } from './quantities.ts';

/** PasarGuard keeps the length of a term in 31 bits of seconds, which is 68 years. */
const LONGEST_FIRST_USE = 2 ** 31 * SECOND;

/** Panels read zero as "unlimited" or "never", and a date they cannot print breaks their user list. */
export function requireSendable({ limitBytes = null, expiresAt = null, firstUseMs = null }: Partial<Limits>) {
  if (limitBytes !== null && !(Number.isSafeInteger(limitBytes) && limitBytes > 0)) {
    throw new PanelError('refused', `A traffic limit of ${limitBytes} bytes cannot be set on a panel.`);
  }
  if (expiresAt !== null && !(expiresAt >= EARLIEST_EXPIRY && expiresAt < LATEST_EXPIRY)) {
    throw new PanelError('refused', 'An expiry before 1970 or after 9998 cannot be set on a panel.');
  }
  if (firstUseMs !== null && !(firstUseMs >= SECOND && firstUseMs < LONGEST_FIRST_USE)) {
    throw new PanelError('refused', 'A term that starts at first use lasts from a second to 68 years.');
  }
}
