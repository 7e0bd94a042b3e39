import { Button, Center, Stack } from '@mantine/core';
import { IconDatabaseExclamation } from '@tabler/icons-react';
import type { Phrase } from '../../../contract/phrases/phrase.ts';
import { switchBooks } from '../../base/api/client.ts';
import { EmptyState, useAction } from '../../base/components/feedback.tsx';
import { LanguageCorner } from '../../base/components/LanguageChoices.tsx';
import { useWording } from '../../base/text/wording.ts';
import { RestoreOffer } from './RestoreOffer.tsx';
import { useText } from './strings.ts';

export function RecoveryPage({ problem }: { problem: Phrase }) {
  const t = useText();
  const { say } = useWording();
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
          hint={say(problem)}
          action={retry}
        />
        <RestoreOffer />
      </Stack>
      <LanguageCorner />
    </Center>
  );
}
