import { send } from '../../base/api/client.ts';
import { notifyDone, useAction } from '../../base/components/feedback.tsx';
import { useText } from './strings.ts';

export function useBackUp() {
  const t = useText();
  return useAction(async () => {
    await send('backups.run', {});
    notifyDone(t('done'));
  });
}
