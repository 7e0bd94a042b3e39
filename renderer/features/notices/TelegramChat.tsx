import { Button, Group, Stack, Text } from '@mantine/core';
import { IconBrandTelegram } from '@tabler/icons-react';
import type { Input } from '../../../contract/methods.ts';
import { send, useRead } from '../../base/api/client.ts';
import type { Action } from '../../base/components/ActionMenu.tsx';
import { CopyField } from '../../base/components/CopyField.tsx';
import { Dialog, useOpenDialog } from '../../base/components/dialogs.tsx';
import { Loaded, useAction } from '../../base/components/feedback.tsx';
import { useText } from './strings.ts';

export function TelegramChat({ person }: { person: Input<'notices.telegramChat'> }) {
  const t = useText();
  const query = useRead('notices.telegramChat', person);
  const invite = useAction(() => send('notices.inviteToTelegram', person));
  const unlink = useAction(() => send('notices.unlinkTelegram', person));
  return (
    <Loaded query={query}>
      {({ available, chatId, invited }) => (
        <Stack gap="xs">
          {chatId !== null && <Text>{t('chat.linked', { id: chatId })}</Text>}
          {!available && <Text c="dimmed">{t('chat.unavailable')}</Text>}
          {available && (invited || chatId === null) && (
            <Text c="dimmed">{t(invited ? 'chat.invited' : 'chat.none')}</Text>
          )}
          {invited && invite.data && (
            <>
              <CopyField label={t('chat.link')} value={invite.data.link} />
              <Text size="xs" c="dimmed">
                {t('chat.linkHint')}
              </Text>
            </>
          )}
          <Group gap="xs">
            {available && (
              <Button variant="default" loading={invite.isPending} onClick={() => invite.mutate()}>
                {t('chat.invite')}
              </Button>
            )}
            {(invited || chatId !== null) && (
              <Button variant="default" loading={unlink.isPending} onClick={() => unlink.mutate()}>
                {t('chat.unlink')}
              </Button>
            )}
          </Group>
        </Stack>
      )}
    </Loaded>
  );
}

/** The item for a customer's menu. */
export function useTelegramAction(): (customerId: number) => Action {
  const label = useText()('channel.telegram');
  const openDialog = useOpenDialog();
  return (customerId) => ({
    label,
    icon: IconBrandTelegram,
    onClick: () =>
      openDialog(
        <Dialog title={label}>
          <TelegramChat person={{ customerId }} />
        </Dialog>,
      ),
  });
}
