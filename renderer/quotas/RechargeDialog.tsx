import { SegmentedControl, SimpleGrid, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ResellerView } from '../../contract/methods/resellers.ts';
import { send } from '../api/client.ts';
import { useSession } from '../api/session.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { AmountInput, GigabyteInput } from '../components/quantity-inputs.tsx';
import { useFormat } from '../text/format.ts';
import { inAMonth, LastDayInput } from './LastDayInput.tsx';
import { useText } from './strings.ts';

interface Values {
  window: string;
  quotaBytes: number | null;
  windowEndsAt: string;
  price: number | null;
}

export function RechargeDialog({ reseller }: { reseller: ResellerView }) {
  const { id, name, usedBytes, windowEndsAt: end } = reseller;
  const t = useText();
  const format = useFormat();
  const { book, isOperator, can } = useSession();
  const form = useForm<Values>({
    initialValues: {
      window: 'keep',
      quotaBytes: reseller.quotaBytes,
      windowEndsAt: end && reseller.suspendedFor !== 'reseller_window_expired' ? end : inAMonth(book.zone),
      price: null,
    },
  });
  const { quotaBytes, windowEndsAt, price } = form.values;
  const isFresh = form.values.window === 'fresh';
  const left = (quotaBytes ?? 0) - (isFresh ? 0 : usedBytes);

  const save = (requestId: string) =>
    send(isFresh ? 'resellers.startWindow' : 'resellers.setQuota', {
      requestId,
      id,
      quotaBytes: quotaBytes ?? 0,
      windowEndsAt,
      price: price ?? undefined,
    });

  return (
    <FormDialog
      title={t('recharge.title', { name })}
      submitLabel={t('recharge.submit')}
      doneMessage={t('recharge.done', { name })}
      form={form}
      onSubmit={save}
    >
      {isOperator && end !== null && (
        <SegmentedControl
          aria-label={t('facts.window')}
          data={(['keep', 'fresh'] as const).map((value) => ({ value, label: t(`recharge.${value}`) }))}
          {...form.getInputProps('window')}
        />
      )}
      <SimpleGrid cols={{ xs: 2 }} spacing="sm">
        <GigabyteInput
          label={t('recharge.total')}
          required
          data-autofocus
          {...form.getInputProps('quotaBytes')}
        />
        <LastDayInput label={t('recharge.until')} {...form.getInputProps('windowEndsAt')} />
      </SimpleGrid>
      {end !== null && (
        <Text c="dimmed">
          {t(isFresh ? 'recharge.freshHint' : 'recharge.keepHint', { used: format.bytes(usedBytes) })}{' '}
          {left > 0 ? t('recharge.leaves', { bytes: format.bytes(left) }) : t('recharge.stillOver')}
        </Text>
      )}
      {can('transactions.withdraw') && (
        <AmountInput
          label={t('recharge.price')}
          description={t('recharge.priceHint', {
            amount: format.money(isOperator ? reseller.spendable : reseller.balance - reseller.held),
          })}
          {...form.getInputProps('price')}
        />
      )}
    </FormDialog>
  );
}
