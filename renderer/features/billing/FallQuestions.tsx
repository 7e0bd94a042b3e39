import { Alert, Button, SimpleGrid, Stack, Text } from '@mantine/core';
import { IconHistoryToggle } from '@tabler/icons-react';
import { send, useRead } from '../../base/api/client.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { useText } from './strings.ts';

const answers = ['restored', 'reset'] as const;

/** Asks, for each panel whose counters fell, whether it was restored or its users were reset. */
export function FallQuestions() {
  const t = useText();
  const openDialog = useOpenDialog();
  const falls = useRead('panels.falls', {}).data?.items ?? [];

  function confirm(panelId: number, panel: string, was: (typeof answers)[number]) {
    openDialog(
      <ConfirmDialog
        title={t(`fall.${was}`)}
        message={`${t(`fall.${was}Hint`)} ${t('fall.final')}`}
        submitLabel={t('fall.confirm')}
        doneMessage={t('fall.done', { panel })}
        onSubmit={(requestId) => send('panels.explainFall', { requestId, panelId, was })}
      />,
    );
  }

  return falls.map(({ id, name, users }) => (
    <Alert
      key={id}
      color="yellow"
      p="sm"
      role="group"
      icon={<IconHistoryToggle size={18} />}
      title={t('fall.question', { count: users, panel: name })}
      styles={{ label: { whiteSpace: 'normal' } }}
    >
      <SimpleGrid cols={{ xs: 2 }} spacing="sm">
        {answers.map((was) => (
          <Stack key={was} gap={4} align="start">
            <Button variant="default" onClick={() => confirm(id, name, was)}>
              {t(`fall.${was}`)}
            </Button>
            <Text size="xs">{t(`fall.${was}Hint`)}</Text>
          </Stack>
        ))}
      </SimpleGrid>
    </Alert>
  ));
}
