import { Button, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconWallet } from '@tabler/icons-react';
import { send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { AmountInput } from '../../base/components/quantity-inputs.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';

function RequestDialog() {
  const t = useText();
  const { money } = useFormat();
  const form = useForm<{ amount: number | null; note: string }>({
    initialValues: { amount: null, note: '' },
  });
  const { amount, note } = form.values;
  return (
    <FormDialog
      title={t('request.action')}
      submitLabel={t('request.submit')}
      doneMessage={t('request.done', { amount: money(amount ?? 0) })}
      form={form}
      onSubmit={async (requestId) => amount !== null && send('topUps.request', { requestId, amount, note })}
    >
      <AmountInput
        label={t('fields.amount')}
        required
        positive
        data-autofocus
        {...form.getInputProps('amount')}
      />
      <TextInput label={t('fields.note')} description={t('request.hint')} {...form.getInputProps('note')} />
    </FormDialog>
  );
}

/** Shows for a reseller only, suspended or not. */
export function RequestTopUpButton() {
  const t = useText();
  const openDialog = useOpenDialog();
  if (useSession().isOperator) return null;
  return (
    <Button leftSection={<IconWallet size={15} />} onClick={() => openDialog(<RequestDialog />)}>
      {t('request.action')}
    </Button>
  );
}
