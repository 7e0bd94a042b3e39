import { useCallback, useEffect, useState } from 'react';
import { Refusal } from '../../../contract/errors.ts';
import type { PortalPage } from '../../../contract/methods/portal.ts';
import { request } from '../../base/api/request.ts';

const WHILE_WAITING_MS = 3000;
const AT_REST_MS = 60_000;

/** Keeps the page fresh while it is in view. A lost connection leaves the last answer up. */
export function usePage(token: string) {
  const [page, setPage] = useState<PortalPage | 'loading' | 'gone' | 'unreachable'>('loading');
  const refresh = useCallback(
    () =>
      request<PortalPage>('portal.get', { token }).then(setPage, (error: unknown) => {
        const isGone = error instanceof Refusal && ['not_found', 'invalid_input'].includes(error.code);
        setPage((last) => (isGone ? 'gone' : typeof last === 'object' ? last : 'unreachable'));
      }),
    [token],
  );
  useEffect(() => void refresh(), [refresh]);

  const isWaiting = typeof page === 'object' && (page.renewing || page.status === 'preparing');
  useEffect(() => {
    const look = () => void (document.hidden || refresh());
    const timer = window.setInterval(look, isWaiting ? WHILE_WAITING_MS : AT_REST_MS);
    document.addEventListener('visibilitychange', look);
    return () => {
      window.clearInterval(timer);
      document.removeEventListener('visibilitychange', look);
    };
  }, [refresh, isWaiting]);
  return { page, refresh };
}
