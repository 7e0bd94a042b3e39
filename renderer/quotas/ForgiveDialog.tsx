import { useForm } from '@mantine/form';
import type { ResellerView } from '../../contract/methods/resellers.ts';
import { send } from '../api/client.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { GigabyteInput } from '../components/quantity-inputs.tsx';
import { useFormat } from '../text/format.ts';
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
