import { Alert, Button, Select } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useMutation } from '@tanstack/react-query';
import type { PushTarget } from '../../../contract/methods/push.ts';
import { send } from '../../base/api/client.ts';
import { useErrorMessage } from '../../base/components/feedback.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { SecretInput } from '../../base/components/secrets.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useIntervalName } from '../settings/interval.ts';
import { useText } from './strings.ts';

export function TargetDialog({ target }: { target: PushTarget | null }) {
  const t = useText();
  const common = useCommonText();
  const nameOf = useIntervalName();
  const messageOf = useErrorMessage();
  const everyMinutes = target?.everyMinutes ?? 15;
  const test = useMutation({ mutationFn: (url: string | undefined) => send('push.test', { url }) });
  const form = useForm({ initialValues: { url: '', everyMinutes }, onValuesChange: () => test.reset() });
  const url = form.values.url.trim() || undefined;

  function runTest() {
    form.clearErrors();
    test.mutate(url, { onError: (error) => form.setFieldError('url', messageOf(error)) });
  }

  return (
    <FormDialog
      title={t('title')}
      submitLabel={common('save')}
      form={form}
      onSubmit={(requestId) => send('push.configure', { ...form.values, url, requestId })}
      secondaryAction={
        <Button variant="default" loading={test.isPending} onClick={runTest}>
          {t('test.button')}
        </Button>
      }
    >
      <SecretInput
        data-autofocus
        required={!target}
        autoComplete="off"
        label={t('address.label')}
        description={t(target ? 'address.keep' : 'address.form')}
        placeholder="postgres://user:password@host/database"
        {...form.getInputProps('url')}
      />
      <Select
        label={t('schedule.label')}
        data={[...new Set([1, 15, 60, 360, 1440, 0, everyMinutes])].map((value) => ({
          value,
          label: nameOf(value),
        }))}
        {...form.getInputProps('everyMinutes')}
      />
      {test.data && (
        <Alert color={test.data.holds === 'disagreeing_copy' ? 'yellow' : 'teal'} p="sm">
          {t(`test.${test.data.holds}`, { label: test.data.label })}
        </Alert>
      )}
    </FormDialog>
  );
}
