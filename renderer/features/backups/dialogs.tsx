import { Button, Select, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { Output } from '../../../contract/methods.ts';
import { send } from '../../base/api/client.ts';
import { useCloseDialog } from '../../base/components/dialogs.tsx';
import { useAction } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { SecretInput } from '../../base/components/secrets.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useLocale } from '../../base/text/locale.ts';
import { useIntervalName } from '../settings/interval.ts';
import { PathInput } from './PathInput.tsx';
import { useText } from './strings.ts';

export interface StatusProps {
  status: Output<'backups.status'>;
}

export function ScheduleDialog({ status: { everyHours, keep } }: StatusProps) {
  const t = useText();
  const common = useCommonText();
  const nameOf = useIntervalName();
  const { number } = useLocale();
  const form = useForm({ initialValues: { everyHours, keep } });
  const intervals = [...new Set([1, 6, 24, 168, 0, everyHours])];
  return (
    <FormDialog
      title={t('schedule.label')}
      submitLabel={common('save')}
      form={form}
      onSubmit={() => send('backups.configure', form.values)}
    >
      <Select
        label={t('schedule.every')}
        data-autofocus
        data={intervals.map((value) => ({ value, label: nameOf(value * 60) }))}
        {...form.getInputProps('everyHours')}
      />
      <Select
        label={t('schedule.keep')}
        data={[...new Set([3, 7, 14, 30, 90, 365, keep])].map((value) => ({ value, label: number(value) }))}
        {...form.getInputProps('keep')}
      />
    </FormDialog>
  );
}

export function FolderDialog({ status: { folder } }: StatusProps) {
  const t = useText();
  const common = useCommonText();
  const form = useForm({ initialValues: { folder } });
  return (
    <FormDialog
      title={t('folder.title')}
      submitLabel={common('save')}
      form={form}
      onSubmit={() => send('backups.configure', { folder: form.values.folder.trim() })}
    >
      <PathInput
        kind="folder"
        label={t('folder.label')}
        onPick={(path) => form.setFieldValue('folder', path)}
        {...form.getInputProps('folder')}
      />
    </FormDialog>
  );
}

export function EncryptionDialog({ status }: StatusProps) {
  const t = useText();
  const common = useCommonText();
  const close = useCloseDialog();
  const form = useForm({
    initialValues: { passphrase: '', repeat: '' },
    validate: {
      repeat: (repeat, { passphrase }) => (repeat === passphrase ? null : t('encryption.differs')),
    },
  });
  const turnOff = useAction(() => send('backups.configure', { passphrase: null }).then(close));
  const offButton = (
    <Button variant="subtle" color="red" loading={turnOff.isPending} onClick={() => turnOff.mutate()}>
      {t('encryption.turnOff')}
    </Button>
  );
  return (
    <FormDialog
      title={t('encryption.label')}
      submitLabel={common('save')}
      form={form}
      secondaryAction={status.encrypted && offButton}
      onSubmit={() => send('backups.configure', { passphrase: form.values.passphrase })}
    >
      <SecretInput
        required
        data-autofocus
        label={t('encryption.passphrase')}
        {...form.getInputProps('passphrase')}
      />
      <SecretInput required label={t('encryption.repeat')} {...form.getInputProps('repeat')} />
      <Text c="dimmed">{t('encryption.warning')}</Text>
    </FormDialog>
  );
}
