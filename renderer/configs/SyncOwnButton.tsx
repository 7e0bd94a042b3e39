import { Button } from '@mantine/core';
import { IconRefresh } from '@tabler/icons-react';
import { send } from '../api/client.ts';
import { notifyDone, useAction } from '../components/feedback.tsx';
import { useText } from '../panels/strings.ts';

/** A reseller's "Sync now", which learns nothing about the panels. */
export function SyncOwnButton() {
  const t = useText();
  const sync = useAction(async () => {
    await send('sync.own', {});
    notifyDone(t('sync.ownDone'));
  });
  return (
    <Button
      variant="default"
      leftSection={<IconRefresh size={15} />}
      loading={sync.isPending}
      onClick={() => sync.mutate()}
    >
      {t('sync.action')}
    </Button>
  );
}
