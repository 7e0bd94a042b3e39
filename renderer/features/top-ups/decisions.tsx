import { Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useState } from 'react';
import type { PaidBy } from '../../../contract/methods/ledger.ts';
import type { TopUpView } from '../../../contract/methods/top-ups.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { PaidByInput } from '../ledger/PaidByInput.tsx';
import { TransferPreview } from '../ledger/TransferPreview.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';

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
      {note && (
        <Text>
          <bdi>{note}</bdi>
        </Text>
      )}
      {isOperator && <PaidByInput value={paidBy} onChange={setPaidBy} />}
      {asker && (isOperator || payer) && (
        <TransferPreview reseller={asker} other={payer} change={amount} paidBy={paidBy} />
      )}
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
