import { MAX_PAGE } from '../../../contract/fields.ts';
import { useRead } from '../../base/api/client.ts';
import { usePlacement } from './placement.tsx';

/** The plans on offer to a buyer, and the chosen one. A lone plan needs no choosing. */
export function useOffers(payerId: number | null, planId: string | null, withTrials = false) {
  const query = useRead('plans.offers', { resellerId: payerId ?? undefined, limit: MAX_PAGE });
  const offers = query.data?.items.filter(({ trial }) => withTrials || !trial) ?? [];
  return {
    offers,
    offer: offers.find(({ id }) => offers.length === 1 || String(id) === planId),
    hasNone: query.isSuccess && offers.length === 0,
    error: query.error,
  };
}

/** The same for a sale of configs, which has no chosen plan until it is known where they go. */
export function usePlacedOffers(payerId: number | null, planId: string | null, withTrials = false) {
  const { offer, error, ...rest } = useOffers(payerId, planId, withTrials);
  const placement = usePlacement(payerId, offer);
  return {
    ...rest,
    offer: placement.isLoaded ? offer : undefined,
    placement,
    error: error ?? placement.error,
  };
}
