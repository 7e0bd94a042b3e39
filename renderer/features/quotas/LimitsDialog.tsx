import { Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import { send, useRead } from '../../base/api/client.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { GigabyteInput } from '../../base/components/quantity-inputs.tsx';
import { useLimitsText } from '../limits/wording.ts';
import { useFormat } from '../../base/text/format.ts';
import { LastDayInput } from './LastDayInput.tsx';
import { useText } from './strings.ts';

export function LimitsDialog({ config }: { config: ConfigView }) {
  const { id, username: name, resellerId, trafficBytes, expiresAt } = config;
  const t = useText();
  const format = useFormat();
  const limits = useLimitsText();
  const owner = useRead('resellers.get', resellerId === null ? null : { id: resellerId }).data;
  const form = useForm({ initialValues: { trafficBytes, expiresAt: expiresAt ?? undefined } });
  const save = (requestId: string) =>
    send('configs.setLimits', {
      requestId,
      id,
      trafficBytes: form.values.trafficBytes ?? undefined,
      expiresAt: form.isDirty('expiresAt') ? form.values.expiresAt : undefined,
    });
  return (
    <FormDialog
      title={t('limits.title', { name })}
      submitLabel={t('limits.submit')}
      doneMessage={t('limits.done', { name })}
      form={form}
      onSubmit={save}
    >
      <GigabyteInput
        label={t('freeForm.limit')}
        description={t('limits.used', { bytes: format.bytes(config.usedBytes) })}
        required
        positive
        data-autofocus
        {...form.getInputProps('trafficBytes')}
      />
      <LastDayInput
        label={t('freeForm.until')}
        latest={owner?.windowEndsAt}
        {...form.getInputProps('expiresAt')}
      />
      {config.firstUseDays !== null && (
        <Text size="xs" c="dimmed">
          {t('limits.unstarted', { term: limits.end(config, format.date) })}
        </Text>
      )}
    </FormDialog>
  );
}
