import { Alert, Box, Button, Group, Stack, Text } from '@mantine/core';
import { HANDED_LINK_HOURS } from '../../contract/methods/auth.ts';
import type { ResellerView } from '../../contract/methods/resellers.ts';
import { send, signOut, useRead } from '../api/client.ts';
import { CopyField } from '../components/CopyField.tsx';
import { Dialog, useOpenDialog } from '../components/dialogs.tsx';
import { Ltr, StatusBadge } from '../components/display.tsx';
import { Loaded, useAction } from '../components/feedback.tsx';
import { ConfirmDialog, FormDialog } from '../components/FormDialog.tsx';
import { useFormat } from '../text/format.ts';
import { NewPasswordFields, PasswordField, usePasswordForm } from './fields.tsx';
import { useText } from './strings.ts';

interface PasswordDialogProps {
  title: string;
  doneMessage: string;
  asksCurrent?: boolean;
  /** Asks for no new password. */
  removes?: boolean;
  onSave: (values: { currentPassword: string; password: string }) => Promise<unknown>;
}

export function PasswordDialog({ asksCurrent, removes, onSave, ...words }: PasswordDialogProps) {
  const t = useText();
  const form = usePasswordForm();
  const { currentPassword, password } = form.values;
  return (
    <FormDialog
      {...words}
      submitLabel={t(removes ? 'access.remove' : 'reset.action')}
      danger={removes}
      form={form}
      onSubmit={() => onSave({ currentPassword, password })}
    >
      {asksCurrent && (
        <PasswordField
          label={t('currentPassword')}
          data-autofocus
          {...form.getInputProps('currentPassword')}
        />
      )}
      {!removes && <NewPasswordFields form={form} />}
    </FormDialog>
  );
}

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

function MadeLink({ name, link }: { name: string; link: string | null }) {
  const t = useText();
  return (
    <Dialog title={t('link.title', { name })} size={540} closeOnClickOutside={false}>
      {link ? (
        <Stack gap="sm">
          <Text>{t('link.hint', { name })}</Text>
          <CopyField label={t('link.action')} value={link} />
        </Stack>
      ) : (
        <Alert color="yellow">{t('link.noAddress')}</Alert>
      )}
    </Dialog>
  );
}

export function ResetLinkDialog({ reseller: { id, name } }: { reseller: ResellerView }) {
  const t = useText();
  const openDialog = useOpenDialog();

  async function make(requestId: string) {
    const { link, path } = await send('auth.createResetLink', { resellerId: id, requestId });
    const here = window.tallywire ? null : window.location.origin + path;
    openDialog(<MadeLink name={name} link={link ?? here} />);
  }

  return (
    <ConfirmDialog
      title={t('link.title', { name })}
      message={t('link.intro', { name, hours: HANDED_LINK_HOURS })}
      submitLabel={t('link.make')}
      onSubmit={make}
    />
  );
}
