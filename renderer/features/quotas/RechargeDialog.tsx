import { Alert, SegmentedControl, SimpleGrid, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { AmountInput, GigabyteInput } from '../../base/components/quantity-inputs.tsx';
import { useFormat } from '../../base/text/format.ts';
import { inAMonth, LastDayInput } from './LastDayInput.tsx';
import { useText } from './strings.ts';

type Way = 'add' | 'set' | 'fresh';

interface Values {
  way: Way;
  addBytes: number | null;
  quotaBytes: number | null;
  windowEndsAt: string;
  price: number | null;
}

/** People who mean "add 20" type 20 as the total. */
function NoGainWarning({ present, total, price }: { present: number; total: number; price: number | null }) {
  const t = useText();
  const format = useFormat();
  const sizes = { present: format.bytes(present), total: format.bytes(total) };
  return (
    <Alert color={price ? 'red' : 'yellow'} p="sm" icon={<IconAlertTriangle size={18} />}>
      {t(total < present ? 'recharge.lower' : 'recharge.same', sizes)}{' '}
      {price ? t('recharge.paysForNothing', { price: format.money(price) }) : t('recharge.useAdd')}
    </Alert>
  );
}

export function RechargeDialog({ reseller }: { reseller: ResellerView }) {
  const { id, name, overageBytes, quotaBytes: present, windowEndsAt: end } = reseller;
  const usedBytes = reseller.usedBytes - overageBytes;
  const t = useText();
  const format = useFormat();
  const { book, isOperator, can } = useSession();
  const form = useForm<Values>({
    initialValues: {
      way: present === null ? 'set' : 'add',
      addBytes: null,
      quotaBytes: null,
      windowEndsAt: end && reseller.suspendedFor !== 'reseller_window_expired' ? end : inAMonth(book.zone),
      price: null,
    },
  });
  const { way, addBytes, quotaBytes, windowEndsAt, price } = form.values;
  const ways: Way[] = isOperator ? ['add', 'set', 'fresh'] : ['add', 'set'];
  const total = way === 'add' ? (present ?? 0) + (addBytes ?? 0) : (quotaBytes ?? present ?? 0);
  const left = total - (way === 'fresh' ? 0 : usedBytes);
  // Adding no traffic only moves the last day. That needs no warning if it is free.
  const isMeant = way === 'add' ? Boolean(price) : way === 'set' && quotaBytes !== null;
  const gainsNothing = present !== null && isMeant && total <= present;

  function save(requestId: string) {
    const terms = { requestId, id, windowEndsAt, price: price ?? undefined };
    if (way === 'fresh') return send('resellers.startWindow', { ...terms, quotaBytes: total });
    const size = way === 'add' && addBytes !== null ? { addBytes } : { quotaBytes: total };
    return send('resellers.setQuota', { ...terms, ...size });
  }

  return (
    <FormDialog
      title={t('recharge.title', { name })}
      submitLabel={t(gainsNothing ? 'recharge.submitAnyway' : 'recharge.submit')}
      doneMessage={t('recharge.done', { name })}
      danger={gainsNothing && Boolean(price)}
      form={form}
      onSubmit={save}
    >
      {present !== null && (
        <SegmentedControl<Way>
          aria-label={t('recharge.way')}
          data={ways.map((value) => ({ value, label: t(`recharge.${value}`) }))}
          value={way}
          onChange={(next) => form.setValues({ way: next, quotaBytes: next === 'fresh' ? present : null })}
        />
      )}
      <SimpleGrid cols={{ xs: 2 }} spacing="sm">
        <GigabyteInput
          key={way}
          label={t(way === 'add' ? 'recharge.toAdd' : 'recharge.total')}
          required={way !== 'add'}
          positive={way === 'add'}
          data-autofocus
          {...form.getInputProps(way === 'add' ? 'addBytes' : 'quotaBytes')}
        />
        <LastDayInput label={t('recharge.until')} {...form.getInputProps('windowEndsAt')} />
      </SimpleGrid>
      {present !== null && (
        <Text c="dimmed">
          {t(total === present ? 'recharge.stays' : 'recharge.becomes', {
            present: format.bytes(present),
            total: format.bytes(total),
          })}{' '}
          {overageBytes > 0 &&
            way !== 'fresh' &&
            `${t('recharge.overageHint', { bytes: format.bytes(overageBytes) })} `}
          {t(way === 'fresh' ? 'recharge.freshHint' : 'recharge.keepHint', { used: format.bytes(usedBytes) })}{' '}
          {left > 0 ? t('recharge.leaves', { bytes: format.bytes(left) }) : t('recharge.stillOver')}
        </Text>
      )}
      {can('transactions.withdraw') && (
        <AmountInput
          label={t('recharge.price')}
          description={t('recharge.priceHint', {
            amount: format.money(isOperator ? reseller.spendable : reseller.spendable - reseller.creditLimit),
          })}
          {...form.getInputProps('price')}
        />
      )}
      {gainsNothing && <NoGainWarning present={present} total={total} price={price} />}
    </FormDialog>
  );
}
