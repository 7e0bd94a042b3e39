import { Radio, Stack, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { Movement } from '../../../contract/methods/ledger.ts';
import { send } from '../../base/api/client.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { AmountInput } from '../../base/components/quantity-inputs.tsx';
import { useFormat } from '../../base/text/format.ts';
import { DayInput, useBackdate } from './DayInput.tsx';
import { useText } from './strings.ts';

export function ReverseDialog({ movement }: { movement: Movement }) {
  const { entryId } = movement;
  const t = useText();
  const { money } = useFormat();
  const backdate = useBackdate();
  const form = useForm<{ note: string; at: string | null }>({ initialValues: { note: '', at: null } });
  const { note, at } = form.values;
  return (
    <FormDialog
      title={t('reverse.title', { id: entryId })}
      submitLabel={t('reverse.action')}
      doneMessage={t('reverse.done', { id: entryId })}
      danger
      form={form}
      onSubmit={(requestId) =>
        send('ledger.reverse', { requestId, entryId, note, at: backdate(at, movement.at) })
      }
    >
      <Text c="dimmed">
        {t(movement.type === 'payment' ? 'reverse.ofPayment' : 'reverse.explanation', {
          amount: money(Math.abs(movement.amount)),
        })}
      </Text>
      <TextInput label={t('reverse.reason')} data-autofocus {...form.getInputProps('note')} />
      <DayInput notBefore={movement.at} {...form.getInputProps('at')} />
    </FormDialog>
  );
}

const outcomes = ['keep', 'end'] as const;

interface RefundValues {
  amount: number | null;
  service: (typeof outcomes)[number];
  note: string;
  at: string | null;
}

export function RefundDialog({ sale, refundable }: { sale: Movement; refundable: number }) {
  const { entryId, resellerName: name } = sale;
  const t = useText();
  const { money } = useFormat();
  const backdate = useBackdate();
  const form = useForm<RefundValues>({
    initialValues: { amount: refundable, service: 'keep', note: '', at: null },
  });
  const { amount, service, note, at } = form.values;
  const endService = service === 'end';

  async function submit(requestId: string) {
    if (amount === null) return;
    await send('ledger.refund', { requestId, entryId, amount, endService, note, at: backdate(at, sale.at) });
  }

  return (
    <FormDialog
      title={t('refund.title', { id: entryId })}
      submitLabel={t(endService ? 'refund.andEnd' : 'refund.action')}
      doneMessage={t('refund.done', { amount: money(amount ?? 0) })}
      danger={endService}
      form={form}
      onSubmit={submit}
    >
      <Text c="dimmed">{name === null ? t('refund.inCash') : t('refund.toWallet', { name })}</Text>
      <AmountInput
        label={t('fields.amount')}
        description={t('refund.atMost', { amount: money(refundable) })}
        required
        positive
        data-autofocus
        onFocusCapture={({ target }) => target.select()}
        {...form.getInputProps('amount')}
      />
      {sale.configId !== null && (
        <Radio.Group label={t('refund.service')} {...form.getInputProps('service')}>
          <Stack gap="xs" mt={6}>
            {outcomes.map((each) => (
              <Radio
                key={each}
                value={each}
                label={t(`refund.${each}`)}
                description={t(`refund.${each}Hint`)}
              />
            ))}
          </Stack>
        </Radio.Group>
      )}
      <TextInput label={t('reverse.reason')} {...form.getInputProps('note')} />
      <DayInput notBefore={sale.at} {...form.getInputProps('at')} />
    </FormDialog>
  );
}
