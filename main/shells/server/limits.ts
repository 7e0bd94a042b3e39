import { MINUTE } from '../../../contract/dates.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { networkOf } from '../../kernel/access/addresses.ts';
import { VISITOR_ID, type Identity } from '../../kernel/access/caller.ts';
import { systemClock } from '../../platform/clock.ts';
import { Throttle } from '../../platform/throttle.ts';

export const MAX_BODY_BYTES = 4 * 1024 * 1024;
export const MAX_PUBLIC_BODY_BYTES = 16 * 1024;
/** Open event streams of one caller. Each browser tab has one. */
export const MAX_STREAMS = 50;

/**
 * A busy screen refetches about six queries four times a second. A reseller's limit allows two such screens.
 */
export const REQUESTS_PER_MINUTE = { operator: 60_000, reseller: 3000, visitor: 300 };

/** Counts a reseller's keys and sign-ins together, and visitors by their address. */
export class RequestLimit {
  readonly #throttle = new Throttle(systemClock);

  count({ resellerId, address }: Identity): void {
    const take = (max: number, who: string | number) =>
      this.#throttle.take({ of: phrase('server.requests'), max, perMs: MINUTE }, who);
    if (resellerId === null) take(REQUESTS_PER_MINUTE.operator, 'operator');
    else if (resellerId === VISITOR_ID) take(REQUESTS_PER_MINUTE.visitor, networkOf(address));
    else take(REQUESTS_PER_MINUTE.reseller, resellerId);
  }
}
