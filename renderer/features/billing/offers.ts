import { useQuery } from '@tanstack/react-query';
import type { UnbilledView } from '../../../contract/methods/links.ts';
import { readAll } from '../../base/api/client.ts';

/** The plans that the resellers of all these rows may buy, and what each of them pays. */
export function useSharedOffers(rows: UnbilledView[]) {
  const resellerIds = [...new Set(rows.map(({ resellerId }) => resellerId))];
  const query = useQuery({
    queryKey: ['plans.offers', resellerIds],
    queryFn: () => Promise.all(resellerIds.map((resellerId) => readAll('plans.offers', { resellerId }))),
  });
  const lists = query.data ?? [];
  const priceOf = (resellerId: number, planId: number) =>
    lists[resellerIds.indexOf(resellerId)]?.find(({ id }) => id === planId)?.price;
  const offers = (lists[0] ?? []).filter(({ id }) =>
    resellerIds.every((resellerId) => priceOf(resellerId, id) !== undefined),
  );
  return { offers, priceOf, hasNone: query.isSuccess && offers.length === 0, error: query.error };
}
