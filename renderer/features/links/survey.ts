import { queryOptions } from '@tanstack/react-query';
import { read } from '../../base/api/client.ts';

/** A survey reads the whole panel, so it is not repeated at each change of the books, and not kept. */
export const surveyOf = (panelId: number) =>
  queryOptions({
    queryKey: ['billing.survey', panelId],
    queryFn: () => read('billing.survey', { panelId }),
    staleTime: 'static',
    gcTime: 500,
  });
