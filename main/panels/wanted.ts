import { SECOND } from '../../contract/dates.ts';
import { phrase } from '../../contract/phrases/phrase.ts';
import type { Limits } from './adapter.ts';
import { PanelError } from './panel-error.ts';
import { EARLIEST_EXPIRY, LATEST_EXPIRY } from './quantities.ts';

/** PasarGuard keeps the length of a term in 31 bits of seconds, which is 68 years. */
const LONGEST_FIRST_USE = 2 ** 31 * SECOND;

/** Panels read zero as "unlimited" or "never", and a date they cannot print breaks their user list. */
export function requireSendable({ limitBytes = null, expiresAt = null, firstUseMs = null }: Partial<Limits>) {
  if (limitBytes !== null && !(Number.isSafeInteger(limitBytes) && limitBytes > 0)) {
    throw new PanelError('refused', phrase('panels.impossibleLimit', { limit: String(limitBytes) }));
  }
  if (expiresAt !== null && !(expiresAt >= EARLIEST_EXPIRY && expiresAt < LATEST_EXPIRY)) {
    throw new PanelError('refused', phrase('panels.impossibleExpiry'));
  }
  if (firstUseMs !== null && !(firstUseMs >= SECOND && firstUseMs < LONGEST_FIRST_USE)) {
    throw new PanelError('refused', phrase('panels.impossibleFirstUse'));
  }
}
