import { Button, PasswordInput, Stack, Text, type PasswordInputProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { CopyField } from './CopyField.tsx';
import { Dialog, useCloseDialog } from './dialogs.tsx';
import { useCommonText } from './strings.ts';

/** A password or token that the browser must not fill in with the reader's own. */
export function SecretInput(props: PasswordInputProps) {
  return <PasswordInput dir="ltr" autoComplete="new-password" {...props} />;
}

interface SecretDialogProps {
  title: string;
  hint: string;
  label: string;
  secret: string;
  children?: ReactNode;
}

/** Shows a new key, which cannot be shown again. */
export function SecretDialog({ title, hint, label, secret, children }: SecretDialogProps) {
  const t = useCommonText();
  const close = useCloseDialog();
  return (
    <Dialog title={title} size={540} closeOnClickOutside={false}>
      {/* With the focus on a button, the Enter that made the key could close it unread. */}
      <Stack gap="sm" data-autofocus tabIndex={-1} style={{ outline: 0 }}>
        <Text>{hint}</Text>
        <CopyField label={label} value={secret} />
        {children}
        <Button ms="auto" onClick={close}>
          {t('haveCopied')}
        </Button>
      </Stack>
    </Dialog>
  );
}
