import { Alert } from '@mantine/core';
import { useTranslation } from 'react-i18next';
import type { BackupContents } from '../../contract/methods/backups.ts';
import { formatAmount } from '../../contract/money.ts';
import { Facts } from '../components/display.tsx';
import { useText } from './strings.ts';

/** In the backup's own unit and zone, as no books may be open. */
export function Contents({ backup }: { backup: BackupContents }) {
  const t = useText();
  const { language } = useTranslation().i18n;
  const lastChange = new Date(backup.lastChangeAt).toLocaleString(language, {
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
          [t('restore.resellers'), backup.resellers.toLocaleString(language)],
          [t('restore.configs'), backup.configs.toLocaleString(language)],
          [t('restore.entries'), backup.entries.toLocaleString(language)],
          [t('restore.credit'), formatAmount(backup.creditOutstanding, backup, language)],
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
