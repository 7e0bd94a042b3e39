import { Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { IconEye, IconPencil, IconSitemap, IconTrash, IconUserPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { restartAs, send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import type { Action, Actions } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { FormDialog } from '../../base/components/FormDialog.tsx';
import { ResellerPicker } from '../../base/components/ResellerPicker.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useResetLinkAction } from '../auth/actions.tsx';
import { GroupSelect } from '../groups/GroupSelect.tsx';
import { useMoneyActions } from '../ledger/actions.tsx';
import { useRechargeAction } from '../quotas/actions.tsx';
import { AddResellerDialog } from './AddResellerDialog.tsx';
import { useBlockActions } from './block-actions.tsx';
import { DeleteResellerDialog } from './DeleteResellerDialog.tsx';
import { DetailFields, KindFields, OperatorFields } from './DetailFields.tsx';
import { useText } from './strings.ts';
import { useWalletActions } from './wallet-actions.tsx';

function EditResellerDialog({ reseller }: { reseller: ResellerView }) {
  const t = useText();
  const common = useCommonText();
  const { isOperator } = useSession();
  const { id, name, email, phone, kind, pricePerGb, pricePerAllottedGb, groupId, allowedIps } = reseller;
  const form = useForm({
    initialValues: {
      name,
      email,
      phone,
      kind,
      pricePerGb,
      pricePerAllottedGb,
      groupId,
      allowedIps,
      password: '',
      creditLimit: reseller.creditLimit || null,
      usernamePrefix: reseller.usernamePrefix ?? '',
    },
  });

  function submit(requestId: string) {
    const { creditLimit, usernamePrefix } = form.values;
    const values = {
      ...form.values,
      creditLimit: creditLimit ?? 0,
      usernamePrefix: usernamePrefix || null,
      ...(form.values.kind === 'plan' && { pricePerGb: null }),
    };
    // The core refuses a field that the caller may not set, even with its present value.
    const changes = Object.fromEntries(Object.entries(values).filter(([field]) => form.isDirty(field)));
    return send('resellers.update', { ...changes, id, requestId });
  }

  return (
    <FormDialog
      title={t('actions.editNamed', { name })}
      submitLabel={common('save')}
      doneMessage={t('actions.saved', { name: form.values.name })}
      size={520}
      form={form}
      onSubmit={submit}
    >
      <TextInput label={t('fields.name')} required data-autofocus {...form.getInputProps('name')} />
      {isOperator && (
        <KindFields propsOf={(field) => form.getInputProps(field)} kind={form.values.kind} was={kind} />
      )}
      <DetailFields propsOf={(field) => form.getInputProps(field)} passwordLabel={t('fields.newPassword')} />
      <GroupSelect resellerId={id} {...form.getInputProps('groupId')} />
      {isOperator && <OperatorFields propsOf={(field) => form.getInputProps(field)} />}
    </FormDialog>
  );
}

function MoveResellerDialog({ reseller: { id, name, parentId } }: { reseller: ResellerView }) {
  const t = useText();
  const form = useForm({ initialValues: { parentId } });
  return (
    <FormDialog
      title={t('move.title', { name })}
      submitLabel={t('move.submit')}
      doneMessage={t('actions.saved', { name })}
      form={form}
      onSubmit={(requestId) => send('resellers.update', { id, ...form.values, requestId })}
    >
      <Text>{t('move.message')}</Text>
      <ResellerPicker
        label={t('fields.parent')}
        description={form.values.parentId !== null && t('move.hint')}
        placeholder={t('hints.noParent')}
        excludeId={id}
        data-autofocus
        {...form.getInputProps('parentId')}
      />
    </FormDialog>
  );
}

/** Whether the caller manages a reseller: any that it can see, except itself. */
export function useManages() {
  const { reseller: caller } = useSession();
  return ({ deleted, id }: ResellerView) => !deleted && id !== caller?.id;
}

/** What the caller may do with a reseller. A top-up is the daily one, so it gets its own button. */
export function useResellerActions() {
  const t = useText();
  const { can, isOperator } = useSession();
  const manages = useManages();
  const walletActions = useWalletActions();
  const moneyActions = useMoneyActions();
  const rechargeAction = useRechargeAction();
  const resetLinkAction = useResetLinkAction();
  const openDialog = useOpenDialog();
  const blockActions = useBlockActions();
  const opens = (dialog: ReactNode) => () => openDialog(dialog);

  return (reseller: ResellerView): { topUp: Action | false; others: Actions } => {
    if (!manages(reseller)) return { topUp: false, others: [] };
    const { topUp, withdraw } = walletActions(reseller);
    const { suspension, signIn } = blockActions(reseller);
    return {
      topUp,
      others: [
        rechargeAction(reseller),
        withdraw,
        ...moneyActions(reseller),
        'divider',
        can('resellers.edit') && {
          label: t('actions.edit'),
          icon: IconPencil,
          onClick: opens(<EditResellerDialog reseller={reseller} />),
        },
        reseller.mayHaveChildren &&
          can('resellers.create') && {
            label: t('actions.addSub'),
            icon: IconUserPlus,
            onClick: opens(<AddResellerDialog parent={reseller} />),
          },
        isOperator && { label: t('actions.actAs'), icon: IconEye, onClick: () => restartAs(reseller.id) },
        isOperator && {
          label: t('move.label'),
          icon: IconSitemap,
          onClick: opens(<MoveResellerDialog reseller={reseller} />),
        },
        'divider',
        resetLinkAction(reseller),
        signIn,
        suspension,
        can('resellers.delete') && {
          label: t('actions.delete'),
          icon: IconTrash,
          danger: true,
          onClick: opens(<DeleteResellerDialog reseller={reseller} />),
        },
      ],
    };
  };
}
