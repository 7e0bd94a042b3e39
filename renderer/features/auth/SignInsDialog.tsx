import { Box, Button, Group, Stack, Text } from '@mantine/core';
import { send, signOut, useRead } from '../../base/api/client.ts';
import { Dialog } from '../../base/components/dialogs.tsx';
import { Ltr, StatusBadge } from '../../base/components/display.tsx';
import { Loaded, useAction } from '../../base/components/feedback.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';

export function SignInsDialog() {
  const t = useText();
  const format = useFormat();
  const query = useRead('auth.signIns', {});
  const end = useAction((id: number) => send('auth.endSignIn', { id }));
  const endAll = useAction((): Promise<unknown> =>
    window.tallywire ? send('auth.signOutEverywhere', {}) : signOut('auth.signOutEverywhere'),
  );
  return (
    <Dialog title={t('account.signIns')}>
      <Loaded query={query}>
        {({ items }) => (
          <Stack gap="sm">
            {items.length === 0 && <Text c="dimmed">{t('signIns.none')}</Text>}
            {items.map(({ id, address, createdAt, expiresAt, current }) => (
              <Group key={id} wrap="nowrap" justify="space-between">
                <Box miw={0}>
                  <Text fw={500} truncate>
                    {address ? <Ltr>{address}</Ltr> : t('signIns.local')}
                  </Text>
                  <Text size="xs" c="dimmed">
                    {t('signIns.period', { from: format.dateTime(createdAt), to: format.date(expiresAt) })}
                  </Text>
                </Box>
                <Box flex="none">
                  {current ? (
                    <StatusBadge tone="good">{t('signIns.current')}</StatusBadge>
                  ) : (
                    <Button variant="default" size="xs" onClick={() => end.mutate(id)}>
                      {t('signIns.end')}
                    </Button>
                  )}
                </Box>
              </Group>
            ))}
            <Button color="red" ms="auto" loading={endAll.isPending} onClick={() => endAll.mutate()}>
              {t('signIns.everywhere')}
            </Button>
          </Stack>
        )}
      </Loaded>
    </Dialog>
  );
}
