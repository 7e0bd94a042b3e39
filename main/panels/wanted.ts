import { PanelError } from './panel-error.ts';
import type { WantedUser } from './panel.ts';
import { EARLIEST_EXPIRY, LATEST_EXPIRY } from './quantities.ts';

/** Panels read zero as "unlimited" or "never", and a date they cannot print breaks their user list. */
export function requireSendable({ limitBytes, expiresAt }: WantedUser): void {
  if (limitBytes !== null && !(Number.isSafeInteger(limitBytes) && limitBytes > 0)) {
    throw new PanelError('refused', `A traffic limit of ${limitBytes} bytes cannot be set on a panel.`);
  }
  if (expiresAt !== null && !(expiresAt >= EARLIEST_EXPIRY && expiresAt < LATEST_EXPIRY)) {
    throw new PanelError('refused', 'An expiry before 1970 or after 9998 cannot be set on a panel.');
  }
}
