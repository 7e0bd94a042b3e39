import { Anchor, Box, Group, Text, ThemeIcon } from '@mantine/core';
import { IconDatabaseExclamation } from '@tabler/icons-react';
import { Link } from 'react-router';
import type { Phrase } from '../../../contract/phrases/phrase.ts';
import { useWording } from '../../base/text/wording.ts';
import { useBackupStatus } from './status.ts';
import { useText } from './strings.ts';

export const useBackupFailure = () => useBackupStatus().query.data?.last?.errorPhrase;

/** An item of the dashboard's attention list. */
export function BackupFailure({ reason }: { reason: Phrase }) {
  const t = useText();
  const { say } = useWording();
  return (
    <Group gap="xs" wrap="nowrap">
      <ThemeIcon variant="light" color="red" size={28}>
        <IconDatabaseExclamation size={16} />
      </ThemeIcon>
      <Box miw={0}>
        <Anchor component={Link} to="/settings?tab=backups" c="inherit" fw={500}>
          {t('failed')}
        </Anchor>
        <Text size="xs" c="dimmed" lineClamp={2}>
          {say(reason)}
        </Text>
      </Box>
    </Group>
  );
}
