import { createContext, use } from 'react';
import type { Access } from '../../../contract/method.ts';
import type { Output } from '../../../contract/methods.ts';

export function createSession(caller: Output<'session.get'>) {
  const isOperator = caller.reseller === null;
  const usable = caller.permissions.filter((name) => !caller.reseller?.suspended || name.includes('.view'));
  const granted = new Set<Access>(['public', 'anyone', ...usable]);
  return {
    ...caller,
    isOperator,
    /** Whether to show a control. The core decides again on each call. */
    can: (access: Access) => isOperator || granted.has(access),
  };
}

export type Session = ReturnType<typeof createSession>;
export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('useSession needs open books.');
  return session;
}
