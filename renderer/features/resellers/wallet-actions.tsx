import { IconArrowBackUp, IconPlus } from '@tabler/icons-react';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { useSession } from '../../base/api/session.ts';
import type { Action } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { TransferDialog } from '../ledger/TransferDialog.tsx';
import { useText } from './strings.ts';

/** Only the operator and a reseller's own parent move its credit. */
export function useWalletActions() {
  const t = useText();
  const { can, isOperator, reseller: caller } = useSession();
  const openDialog = useOpenDialog();
  return (reseller: ResellerView): Record<'topUp' | 'withdraw', Action | false> => {
    const isPayer = isOperator || reseller.parentId === caller?.id;
    return {
      topUp: isPayer &&
        can('transactions.transfer') && {
          label: t('actions.topUp'),
          icon: IconPlus,
          onClick: () => openDialog(<TransferDialog reseller={reseller} />),
        },
      withdraw: isPayer &&
        can('transactions.withdraw') && {
          label: t('actions.withdraw'),
          icon: IconArrowBackUp,
          onClick: () => openDialog(<TransferDialog reseller={reseller} direction="withdraw" />),
        },
    };
  };
}
