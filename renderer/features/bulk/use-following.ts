import { useEffect, useRef, useState } from 'react';
import type { BulkResult } from '../../../contract/methods/bulk.ts';
import { useRead } from '../../base/api/client.ts';
import { useAction } from '../../base/components/feedback.tsx';
import { shortOfFunds, standingOf, withSecondTry } from './standing.ts';

export type BuyAgain = (ids: number[]) => Promise<BulkResult>;

/** Waits for each change. A refused one frees its price, so configs skipped for lack of money are tried again. */
export function useFollowing(first: BulkResult, buyAgain?: BuyAgain) {
  const [result, setResult] = useState(first);
  const ids = result.done.flatMap(({ jobId }) => jobId ?? []);
  const query = useRead('jobs.outcomes', ids.length > 0 ? { ids } : null, { keepPrevious: true });
  const outcomes = query.data?.items ?? [];
  const refusals = outcomes.filter(({ state }) => state === 'refused').length;
  const mayTryAgain = buyAgain !== undefined && shortOfFunds(result).length > 0;

  const { mutate: tryAgain, isPending } = useAction(async () => {
    const second = await buyAgain?.(shortOfFunds(result));
    if (second) setResult(withSecondTry(result, second));
  });
  const answered = useRef(0);
  useEffect(() => {
    if (!mayTryAgain || isPending || refusals <= answered.current) return;
    answered.current = refusals;
    tryAgain();
  }, [mayTryAgain, isPending, refusals, tryAgain]);

  return { standing: standingOf(result, outcomes), mayTryAgain, error: query.error };
}
