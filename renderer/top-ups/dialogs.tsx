import { Button, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconWallet } from '@tabler/icons-react';
import { useState } from 'react';
import type { PaidBy } from '../../contract/methods/ledger.ts';
import type { TopUpView } from '../../contract/methods/top-ups.ts';
import { send, useRead } from '../api/client.ts';
import { useSession } from '../api/session.ts';
import { useOpenDialog } from '../components/dialogs.tsx';
import { Facts, Money } from '../components/display.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { AmountInput } from '../components/quantity-inputs.tsx';
import { PaidByInput } from '../ledger/PaidByInput.tsx';
import { useFormat } from '../text/format.ts';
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

export function ApproveDialog({ request }: { request: TopUpView }) {
  const { id, resellerId, resellerName: name, amount, note } = request;
  const t = useText();
  const { money } = useFormat();
  const { reseller, isOperator } = useSession();
  const [paidBy, setPaidBy] = useState<PaidBy>('cash');
  const asker = useRead('resellers.get', { id: resellerId }).data;
  const payer = useRead('resellers.get', reseller && { id: reseller.id }).data;
  return (
    <FormDialog
      title={t('approve.title', { name })}
      submitLabel={t('approve.submit', { amount: money(amount) })}
      doneMessage={t('approve.done', { amount: money(amount), name })}
      onSubmit={(requestId) => send('topUps.approve', { requestId, id, ...(isOperator && { paidBy }) })}
    >
      {note && <Text dir="auto">{note}</Text>}
      <Facts
        items={[
          [t('fields.amount'), <Money key="amount" amount={amount} />],
          !!asker && [t('approve.balanceAfter'), <Money key="asker" amount={asker.balance + amount} />],
          !!payer && [t('approve.ownBalanceAfter'), <Money key="payer" amount={payer.balance - amount} />],
        ]}
      />
      {isOperator && <PaidByInput value={paidBy} onChange={setPaidBy} />}
      {isOperator && asker?.parentName && (
        <Text size="xs" c="dimmed">
          {t('approve.notFromParent', { name: asker.parentName })}
        </Text>
      )}
    </FormDialog>
  );
}

export function DeclineDialog({ request: { id, resellerName: name } }: { request: TopUpView }) {
  const t = useText();
  const form = useForm({ initialValues: { reason: '' } });
  return (
    <FormDialog
      title={t('decline.title', { name })}
      submitLabel={t('decline.action')}
      doneMessage={t('decline.done')}
      danger
      form={form}
      onSubmit={(requestId) => send('topUps.decline', { requestId, id, ...form.values })}
    >
      <TextInput
        label={t('fields.reason')}
        description={t('decline.hint', { name })}
        data-autofocus
        {...form.getInputProps('reason')}
      />
    </FormDialog>
  );
}
