import { IconArrowBackUp, IconEye, IconPencil, IconPlus, IconTrash, IconUserPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { ResellerView } from '../../contract/methods/resellers.ts';
import { restartAs, send, useRead } from '../api/client.ts';
import { useSession } from '../api/session.ts';
import type { Action, Actions } from '../components/ActionMenu.tsx';
import { useOpenDialog } from '../components/dialogs.tsx';
import { ConfirmDialog } from '../components/FormDialog.tsx';
import { TransferDialog } from '../ledger/TransferDialog.tsx';
import { AddResellerDialog } from './AddResellerDialog.tsx';
import { EditResellerDialog } from './EditResellerDialog.tsx';
import { useText } from './strings.ts';

function DeleteDialog({ reseller: { id, name, username } }: { reseller: ResellerView }) {
  const t = useText();
  const navigate = useNavigate();
  return (
    <ConfirmDialog
      title={t('actions.deleteNamed', { name })}
      message={t('actions.deleteMessage', { username })}
      submitLabel={t('actions.delete')}
      doneMessage={t('actions.deleted', { name })}
      danger
      onSubmit={(requestId) => send('resellers.delete', { id, requestId }).then(() => navigate('/resellers'))}
    />
  );
}

/** Whether the caller manages a reseller: the operator all, a reseller its direct children. */
export function useManages() {
  const { reseller: caller } = useSession();
  return ({ deleted, parentId }: ResellerView) => !deleted && (caller === null || parentId === caller.id);
}

/** What the caller may do with a reseller. A top-up is the daily one, so it gets its own button. */
export function useResellerActions() {
  const t = useText();
  const { can, isOperator } = useSession();
  const manages = useManages();
  const openDialog = useOpenDialog();
  const maxDepth = useRead('settings.get', isOperator ? {} : null).data?.['reseller.max_depth'] ?? 0;
  const opens = (dialog: ReactNode) => () => openDialog(dialog);

  return (reseller: ResellerView): { topUp: Action | false; others: Actions } => {
    if (!manages(reseller)) return { topUp: false, others: [] };
    return {
      topUp: can('transactions.transfer') && {
        label: t('actions.topUp'),
        icon: IconPlus,
        onClick: opens(<TransferDialog reseller={reseller} />),
      },
      others: [
        can('transactions.withdraw') && {
          label: t('actions.withdraw'),
          icon: IconArrowBackUp,
          onClick: opens(<TransferDialog reseller={reseller} direction="withdraw" />),
        },
        can('resellers.edit') && {
          label: t('actions.edit'),
          icon: IconPencil,
          onClick: opens(<EditResellerDialog reseller={reseller} />),
        },
        reseller.depth < maxDepth && {
          label: t('actions.addSub'),
          icon: IconUserPlus,
          onClick: opens(<AddResellerDialog parent={reseller} />),
        },
        isOperator && { label: t('actions.actAs'), icon: IconEye, onClick: () => restartAs(reseller.id) },
        can('resellers.delete') && {
          label: t('actions.delete'),
          icon: IconTrash,
          danger: true,
          onClick: opens(<DeleteDialog reseller={reseller} />),
        },
      ],
    };
  };
}
