import { Alert } from '@mantine/core';
import type { BackupContents } from '../../../contract/methods/backups.ts';
import { Facts } from '../../base/components/display.tsx';
import { useLocale } from '../../base/text/locale.ts';
import { useText } from './strings.ts';

/** In the backup's own unit and zone, as no books may be open. */
export function Contents({ backup }: { backup: BackupContents }) {
  const t = useText();
  const locale = useLocale();
  const lastChange = new Date(backup.lastChangeAt).toLocaleString(locale.tag, {
    dateStyle: 'medium',
    timeStyle: 'short',
    hourCycle: 'h23',
    timeZone: backup.zone,
  });
  return (
    <>
      <Facts
        items={[
          [t('restore.name'), backup.name],
          [t('restore.lastChange'), lastChange],
          [t('restore.resellers'), locale.number(backup.resellers)],
          [t('restore.configs'), locale.number(backup.configs)],
          [t('restore.entries'), locale.number(backup.entries)],
          [t('restore.credit'), locale.moneyIn(backup.creditOutstanding, backup)],
        ]}
      />
      {backup.lockedSecrets > 0 && (
        <Alert color="yellow" p="sm">
          {t('restore.locked')}
        </Alert>
      )}
    </>
  );
}
