import { Button, Center, Stack } from '@mantine/core';
import { IconDatabaseExclamation } from '@tabler/icons-react';
import { switchBooks } from '../../base/api/client.ts';
import { EmptyState, useAction } from '../../base/components/feedback.tsx';
import { LanguageCorner } from '../../base/components/LanguageChoices.tsx';
import { useCoreText } from '../../base/text/core-text.ts';
import { RestoreOffer } from './RestoreOffer.tsx';
import { useText } from './strings.ts';

export function RecoveryPage({ problem }: { problem: string }) {
  const t = useText();
  const coreText = useCoreText();
  const reopen = useAction(() => switchBooks('app.reopen', {}));
  const retry = (
    <Button variant="default" loading={reopen.isPending} onClick={() => reopen.mutate()}>
      {t('recovery.retry')}
    </Button>
  );
  return (
    <Center component="main" mih="100dvh" p="md" bg="var(--tint)">
      <Stack w={440} gap="sm">
        <EmptyState
          icon={IconDatabaseExclamation}
          title={t('recovery.title')}
          hint={coreText(problem)}
          action={retry}
        />
        <RestoreOffer />
      </Stack>
      <LanguageCorner />
    </Center>
  );
}
