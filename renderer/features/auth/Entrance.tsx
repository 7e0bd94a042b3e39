import { useEffect, type ReactNode } from 'react';
import { useMatch } from 'react-router';
import { queryClient } from '../../base/api/client.ts';
import { useShutOut } from '../../base/api/shut-out.ts';
import { LockPage } from './LockPage.tsx';
import { ResetPage } from './ResetPage.tsx';
import { SignInPage } from './SignInPage.tsx';

/** Shows its children until a call is refused for want of a sign-in, and then the way back in. */
export function Entrance({ children }: { children: ReactNode }) {
  const shutOut = useShutOut();
  const token = useMatch('/reset/:token')?.params.token;
  // The next person at this screen must find nothing of the last one's.
  useEffect(() => {
    if (shutOut) queryClient.clear();
  }, [shutOut]);

  if (token) return <ResetPage key={token} token={token} />;
  if (!shutOut) return children;
  return window.tallywire ? <LockPage /> : <SignInPage reason={shutOut.reason} />;
}
