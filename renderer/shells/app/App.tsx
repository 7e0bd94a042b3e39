import { Button, Stack } from '@mantine/core';
import { useEffect, useMemo } from 'react';
import { Refusal } from '../../../contract/errors.ts';
import { followChanges, isActing, queryClient, restartAs, useRead } from '../../base/api/client.ts';
import { createSession, SessionContext } from '../../base/api/session.ts';
import { DialogHost } from '../../base/components/dialogs.tsx';
import { LoadFailed, Loading } from '../../base/components/feedback.tsx';
import { usePreferences } from '../../base/text/preferences.ts';
import { Entrance } from '../../features/auth/Entrance.tsx';
import { RecoveryPage } from '../../features/backups/RecoveryPage.tsx';
import { FirstRunPage } from '../../pages/first-run/FirstRunPage.tsx';
import { Shell } from './Shell.tsx';
import { useText } from './strings.ts';

/** The desktop's own menus and dialogs follow the screens. */
function useDesktopLanguage() {
  const { language } = usePreferences();
  useEffect(() => {
    void window.tallywire?.call({ method: 'app.setLanguage', input: { language } });
  }, [language]);
}

export function App() {
  useDesktopLanguage();
  return (
    <Entrance>
      <Books />
    </Entrance>
  );
}

function Books() {
  const status = useRead('app.status', {});
  const books = status.data?.books;
  const caller = useRead('session.get', books === 'open' || books === 'demo' ? {} : null);
  const session = useMemo(() => caller.data && createSession(caller.data), [caller.data]);
  useEffect(() => books && followChanges(), [books]);

  const error = status.error ?? caller.error;
  if (books === 'none') return <FirstRunPage />;
  const isUnreadable = !session && error instanceof Refusal && error.code === 'storage';
  const problem = isUnreadable ? error.phrase : status.data?.problemPhrase;
  if (problem) return <RecoveryPage problem={problem} />;
  // A lost connection leaves the screens up, so that a half-filled form survives it.
  if (error && !session) return <Blocked error={error} />;
  if (!session) return <Loading />;
  return (
    <SessionContext value={session}>
      <DialogHost>
        <Shell isDemo={books === 'demo'} />
      </DialogHost>
    </SessionContext>
  );
}

function Blocked({ error }: { error: unknown }) {
  const t = useText();
  return (
    <Stack component="main" h="90dvh" align="center" justify="center" gap={0}>
      <LoadFailed error={error} onRetry={() => queryClient.resetQueries()} />
      {isActing() && <Button onClick={() => restartAs()}>{t('acting.leave')}</Button>}
    </Stack>
  );
}
