import { IconEye, IconPencil, IconSitemap, IconTrash, IconUserPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { restartAs } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useResetLinkAction } from '../auth/actions.tsx';
import type { Action, Actions } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { useMoneyActions } from '../ledger/actions.tsx';
import { useRechargeAction } from '../quotas/actions.tsx';
import { AddResellerDialog } from './AddResellerDialog.tsx';
import { useBlockActions } from './block-actions.tsx';
import { DeleteResellerDialog } from './DeleteResellerDialog.tsx';
import { EditResellerDialog } from './EditResellerDialog.tsx';
import { MoveResellerDialog } from './MoveResellerDialog.tsx';
import { useText } from './strings.ts';
import { useWalletActions } from './wallet-actions.tsx';

/** Whether the caller manages a reseller: any in its sight but itself. */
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
