import { Button } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { IconRefresh } from '@tabler/icons-react';
import { send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { notifyDone, useAction } from '../../base/components/feedback.tsx';
import { useWording } from '../../base/text/wording.ts';
import { useText } from './strings.ts';

/** Syncs one panel, or else all, and says how each fared. A reseller learns nothing about the panels. */
export function useSync(panelId?: number) {
  const t = useText();
  const { say } = useWording();
  const { isOperator } = useSession();
  return useAction(async () => {
    if (!isOperator) {
      await send('sync.own', {});
      return notifyDone(t('sync.ownDone'));
    }
    const { panels } = await send('sync.run', { panelId });
    const synced = panels.filter(({ error }) => error === null);
    if (synced.length > 0 || panels.length === 0)
      notifyDone(t('sync.done', { count: synced.reduce((sum, { read }) => sum + read, 0) }));
    for (const { name, errorPhrase: error } of panels) {
      if (error === null) continue;
      notifications.show({
        title: t('sync.failed', { name }),
        message: say(error),
        color: 'red',
        autoClose: 10_000,
      });
    }
  });
}

export function SyncButton({ panelId, label }: { panelId?: number; label?: string }) {
  const t = useText();
  const sync = useSync(panelId);
  return (
    <Button
      variant="default"
      leftSection={<IconRefresh size={15} />}
      loading={sync.isPending}
      onClick={() => sync.mutate()}
    >
      {label ?? t('sync.action')}
    </Button>
  );
}
