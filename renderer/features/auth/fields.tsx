import { TextInput, type PasswordInputProps, type TextInputProps } from '@mantine/core';
import { useForm } from '@mantine/form';
import { SecretInput } from '../../base/components/secrets.tsx';
import { useText } from './strings.ts';

export function UsernameField(props: TextInputProps) {
  const t = useText();
  return (
    <TextInput
      label={t('username')}
      size="md"
      dir="ltr"
      required
      withAsterisk={false}
      autoFocus
      autoComplete="username"
      autoCapitalize="none"
      spellCheck={false}
      {...props}
    />
  );
}

export function PasswordField(props: PasswordInputProps) {
  const t = useText();
  return (
    <SecretInput
      label={t('password')}
      required
      withAsterisk={false}
      autoComplete="current-password"
      {...props}
    />
  );
}

export function usePasswordForm() {
  const t = useText();
  return useForm({
    initialValues: { currentPassword: '', password: '', repeat: '' },
    validate: { repeat: (repeat, { password }) => (repeat === password ? null : t('differs')) },
  });
}

export function NewPasswordFields({ form, size }: { form: ReturnType<typeof usePasswordForm>; size?: 'md' }) {
  const t = useText();
  const common = { size, autoComplete: 'new-password' };
  return (
    <>
      <PasswordField
        label={t('newPassword')}
        description={t('newPasswordHint')}
        data-autofocus
        {...common}
        {...form.getInputProps('password')}
      />
      <PasswordField label={t('repeat')} {...common} {...form.getInputProps('repeat')} />
    </>
  );
}
