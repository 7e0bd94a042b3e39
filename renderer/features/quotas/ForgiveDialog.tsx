import { useForm } from '@mantine/form';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send } from '../../base/api/client.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { GigabyteInput } from '../../base/components/quantity-inputs.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';

export function ForgiveDialog({ reseller: { id, name, usedBytes } }: { reseller: ResellerView }) {
  const t = useText();
  const format = useFormat();
  const form = useForm<{ bytes: number | null }>({ initialValues: { bytes: null } });
  return (
    <FormDialog
      title={t('forgive.title', { name })}
      submitLabel={t('forgive.action')}
      doneMessage={t('forgive.done', { name })}
      form={form}
      onSubmit={(requestId) =>
        send('resellers.forgiveUsage', { requestId, id, bytes: form.values.bytes ?? undefined })
      }
    >
      <GigabyteInput
        label={t('forgive.bytes')}
        description={t('forgive.hint', { used: format.bytes(usedBytes) })}
        positive
        data-autofocus
        {...form.getInputProps('bytes')}
      />
    </FormDialog>
  );
}
