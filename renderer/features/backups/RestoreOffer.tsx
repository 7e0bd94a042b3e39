import { Button, Group, Paper, Stack, Text } from '@mantine/core';
import { useRead } from '../../base/api/client.ts';
import { DialogHost, useOpenDialog } from '../../base/components/dialogs.tsx';
import { Contents } from './Contents.tsx';
import { RestoreDialog } from './RestoreDialog.tsx';
import { useText } from './strings.ts';

function Choices() {
  const t = useText();
  const openDialog = useOpenDialog();
  const hasFiles = Boolean(useRead('backups.status', {}).data?.files.length);
  const newest = useRead('backups.newestGood', hasFiles ? {} : null);
  const backup = newest.data?.backup;
  return (
    <>
      {newest.isLoading && (
        <Text c="dimmed" ta="center" role="status">
          {t('restore.searching')}
        </Text>
      )}
      {backup && (
        <Paper withBorder p="lg">
          <Stack gap="sm">
            <Text fw={600}>{t('restore.newest')}</Text>
            <Contents backup={backup} />
            <Button onClick={() => openDialog(<RestoreDialog checked={backup} />)}>
              {t('restore.restoreNewest')}
            </Button>
          </Stack>
        </Paper>
      )}
      <Paper withBorder px="lg" py="sm">
        <Group wrap="nowrap" justify="space-between">
          <Text c="dimmed">{t(backup ? 'restore.another' : 'restore.hint')}</Text>
          <Button variant="default" flex="none" onClick={() => openDialog(<RestoreDialog />)}>
            {t('restore.title')}
          </Button>
        </Group>
      </Paper>
    </>
  );
}

/** For the screens that show while no books are open. */
export function RestoreOffer() {
  return (
    <DialogHost>
      <Choices />
    </DialogHost>
  );
}
