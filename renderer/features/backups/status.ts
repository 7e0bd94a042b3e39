import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';

/** Asks nothing for a reseller or in the demo, where `data` stays undefined. */
export function useBackupStatus() {
  const { isOperator } = useSession();
  const books = useRead('app.status', {}).data?.books;
  return {
    isDemo: books === 'demo',
    query: useRead('backups.status', isOperator && books === 'open' ? {} : null),
  };
}
