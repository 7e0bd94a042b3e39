import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';

/** Stays without data for a reseller, and in the demo. */
export function useBackupStatus() {
  const { isOperator } = useSession();
  const books = useRead('app.status', {}).data?.books;
  return {
    isDemo: books === 'demo',
    query: useRead('backups.status', isOperator && books === 'open' ? {} : null),
  };
}
