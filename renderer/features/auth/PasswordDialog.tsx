import { FormDialog } from '../../base/components/FormDialog.tsx';
import { NewPasswordFields, PasswordField, usePasswordForm } from './fields.tsx';
import { useText } from './strings.ts';

interface PasswordDialogProps {
  title: string;
  doneMessage: string;
  asksCurrent?: boolean;
  /** Removes the password, so it asks only for the current one. */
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
