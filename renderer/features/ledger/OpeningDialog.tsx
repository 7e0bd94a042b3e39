import { Radio, Stack, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send } from '../../base/api/client.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { AmountInput } from '../../base/components/quantity-inputs.tsx';
import { DayInput, useBackdate } from './DayInput.tsx';
import { useText } from './strings.ts';

const kinds = ['credit', 'overdrawn', 'debt'] as const;

interface Values {
  kind: (typeof kinds)[number];
  amount: number | null;
  note: string;
  at: string | null;
}

export function OpeningDialog({ reseller: { id, name } }: { reseller: ResellerView }) {
  const t = useText();
  const backdate = useBackdate();
  const form = useForm<Values>({ initialValues: { kind: 'credit', amount: null, note: '', at: null } });

  async function submit(requestId: string) {
    const { kind, amount, note, at } = form.values;
    if (amount === null) return;
    await send('ledger.opening', {
      requestId,
      resellerId: id,
      account: kind === 'debt' ? 'receivable' : 'wallet',
      amount: kind === 'overdrawn' ? -amount : amount,
      note,
      at: backdate(at),
    });
  }

  return (
    <FormDialog
      title={t('opening.title', { name })}
      submitLabel={t('opening.submit')}
      doneMessage={t('opening.done', { name })}
      form={form}
      onSubmit={submit}
    >
      <Text c="dimmed">{t('opening.explanation')}</Text>
      <Radio.Group aria-label={t('opening.kind')} {...form.getInputProps('kind')}>
        <Stack gap="xs">
          {kinds.map((kind) => (
            <Radio
              key={kind}
              value={kind}
              label={t(`opening.${kind}`)}
              description={t(`opening.${kind}Hint`)}
            />
          ))}
        </Stack>
      </Radio.Group>
      <AmountInput
        label={t('fields.amount')}
        required
        positive
        data-autofocus
        {...form.getInputProps('amount')}
      />
      <TextInput label={t('fields.note')} {...form.getInputProps('note')} />
      <DayInput {...form.getInputProps('at')} />
    </FormDialog>
  );
}
