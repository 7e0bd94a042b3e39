import { Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { send } from '../../base/api/client.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { AmountInput } from '../../base/components/quantity-inputs.tsx';
import { useFormat } from '../../base/text/format.ts';
import { DayInput, useBackdate } from './DayInput.tsx';
import { moneyWays, PaidByInput } from './PaidByInput.tsx';
import { useText } from './strings.ts';

interface Values {
  amount: number | null;
  paidBy: (typeof moneyWays)[number];
  note: string;
  at: string | null;
}

export function PaymentDialog({ debtor }: { debtor: { id: number; name: string; owed: number } }) {
  const { id: resellerId, name, owed } = debtor;
  const t = useText();
  const { money } = useFormat();
  const backdate = useBackdate();
  const form = useForm<Values>({ initialValues: { amount: owed, paidBy: 'cash', note: '', at: null } });
  const { amount, paidBy, note, at } = form.values;
  const left = owed - (amount ?? 0);

  async function submit(requestId: string) {
    if (amount === null) return;
    await send('ledger.payment', { requestId, resellerId, amount, paidBy, note, at: backdate(at) });
  }

  return (
    <FormDialog
      title={t('payment.title', { name })}
      submitLabel={t('payment.action')}
      doneMessage={t('payment.done', { amount: money(amount ?? 0), name })}
      form={form}
      onSubmit={submit}
    >
      <AmountInput
        label={t('fields.amount')}
        description={t('payment.owes', { name, amount: money(owed) })}
        required
        positive
        data-autofocus
        onFocusCapture={({ target }) => target.select()}
        {...form.getInputProps('amount')}
      />
      <PaidByInput ways={moneyWays} value={paidBy} onChange={(way) => form.setFieldValue('paidBy', way)} />
      <TextInput label={t('fields.note')} {...form.getInputProps('note')} />
      <DayInput {...form.getInputProps('at')} />
      <Text size="xs" c={left < 0 ? 'var(--bad)' : 'dimmed'} aria-live="polite">
        {t(left < 0 ? 'payment.tooMuch' : left > 0 ? 'payment.left' : 'payment.settled', {
          amount: money(Math.abs(left)),
        })}
      </Text>
    </FormDialog>
  );
}
