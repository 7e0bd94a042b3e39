import { Group, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useRef } from 'react';
import type { PaidBy } from '../../../contract/methods/ledger.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { MoreFields } from '../../base/components/MoreFields.tsx';
import { AmountInput } from '../../base/components/quantity-inputs.tsx';
import { ResellerPicker } from '../../base/components/ResellerPicker.tsx';
import { useFormat } from '../../base/text/format.ts';
import { DayInput, useBackdate } from './DayInput.tsx';
import { moneyWays, PaidByInput } from './PaidByInput.tsx';
import { useText } from './strings.ts';
import { TransferPreview } from './TransferPreview.tsx';

interface Values {
  resellerId: number | null;
  amount: number | null;
  paidBy: PaidBy;
  note: string;
  fromResellerId: number | null;
  /** A day in the book's zone. */
  at: string | null;
}

interface TransferDialogProps {
  /** Without it the dialog asks for one. */
  reseller?: ResellerView;
  direction?: 'transfer' | 'withdraw';
}

const useWallet = (id: number | null) => useRead('resellers.get', id === null ? null : { id }).data;

export function TransferDialog({ reseller: given, direction = 'transfer' }: TransferDialogProps) {
  const t = useText();
  const format = useFormat();
  const backdate = useBackdate();
  const { isOperator, reseller: caller } = useSession();
  const amountField = useRef<HTMLDivElement>(null);
  const form = useForm<Values>({
    initialValues: {
      resellerId: given?.id ?? null,
      amount: null,
      paidBy: 'cash',
      note: '',
      fromResellerId: null,
      at: null,
    },
  });
  const { resellerId, amount, paidBy, note, fromResellerId, at } = form.values;
  const reseller = useWallet(resellerId) ?? given;
  const other = useWallet(caller?.id ?? fromResellerId);
  const isWithdrawal = direction === 'withdraw';
  const isPaid = isOperator && fromResellerId === null;

  async function submit(requestId: string) {
    if (resellerId === null || amount === null) return;
    const move = {
      requestId,
      resellerId,
      amount,
      note: note || undefined,
      paidBy: isPaid ? paidBy : undefined,
      at: backdate(at),
    };
    if (isWithdrawal) await send('ledger.withdraw', move);
    else await send('ledger.transfer', { ...move, fromResellerId: fromResellerId ?? undefined });
  }

  return (
    <FormDialog
      title={given ? t(`${direction}.titleNamed`, { name: given.name }) : t(`${direction}.title`)}
      submitLabel={t(`${direction}.submit`)}
      doneMessage={t(`${direction}.done`, { amount: format.money(amount ?? 0), name: reseller?.name ?? '' })}
      form={form}
      onSubmit={submit}
    >
      {!given && (
        <ResellerPicker
          label={t('fields.reseller')}
          required
          data-autofocus
          parentId={caller?.id}
          excludeId={fromResellerId}
          {...form.getInputProps('resellerId')}
          onOptionSubmit={() => amountField.current?.querySelector('input')?.focus()}
        />
      )}
      <div ref={amountField}>
        <AmountInput
          label={t('fields.amount')}
          required
          positive
          data-autofocus
          {...form.getInputProps('amount')}
        />
      </div>
      {isPaid && (
        <PaidByInput
          label={t(`${direction}.paidBy`)}
          ways={isWithdrawal ? moneyWays : undefined}
          value={paidBy}
          onChange={(way) => form.setFieldValue('paidBy', way)}
        />
      )}
      <TextInput label={t('fields.note')} {...form.getInputProps('note')} />
      {isOperator && (
        <MoreFields label={t(isWithdrawal ? 'move.moreWithdraw' : 'move.more')}>
          <Group grow gap="sm" align="start">
            {!isWithdrawal && (
              <ResellerPicker
                label={t('move.payer')}
                placeholder={t('move.you')}
                excludeId={resellerId}
                {...form.getInputProps('fromResellerId')}
              />
            )}
            <DayInput {...form.getInputProps('at')} />
          </Group>
        </MoreFields>
      )}
      {reseller && (isPaid || other) && (
        <TransferPreview
          reseller={reseller}
          other={other}
          change={(amount ?? 0) * (isWithdrawal ? -1 : 1)}
          paidBy={paidBy}
        />
      )}
    </FormDialog>
  );
}
