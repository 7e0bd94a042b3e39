import { IconArchive, IconArchiveOff, IconCopy, IconKey, IconPencil, IconPlus } from '@tabler/icons-react';
import { useNavigate } from 'react-router';
import type { PlanView } from '../../../contract/methods/plans.ts';
import { send } from '../../base/api/client.ts';
import type { Actions } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { notifyDone, useAction } from '../../base/components/feedback.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { SellDialog } from '../../features/configs/SellDialog.tsx';
import { PlanDialog } from '../../features/plans/PlanDialog.tsx';
import { useText } from '../../features/plans/strings.ts';

export function useSell() {
  const navigate = useNavigate();
  const openDialog = useOpenDialog();
  return ({ id }: { id: number }) =>
    openDialog(<SellDialog planId={id} onSold={(configId) => void navigate(`/configs?open=${configId}`)} />);
}

export function usePlanActions() {
  const t = useText();
  const common = useCommonText();
  const navigate = useNavigate();
  const openDialog = useOpenDialog();
  const sell = useSell();
  const restore = useAction(async ({ id, name }: PlanView) => {
    await send('plans.update', { id, archived: false });
    notifyDone(t('actions.restored', { name }));
  });
  const confirmArchive = ({ id, name }: PlanView) =>
    openDialog(
      <ConfirmDialog
        title={t('actions.archiveTitle', { name })}
        message={t('actions.archiveMessage')}
        submitLabel={t('actions.archive')}
        doneMessage={t('actions.archived', { name })}
        onSubmit={(requestId) => send('plans.update', { id, archived: true, requestId })}
      />,
    );

  return (plan: PlanView): Actions => [
    { label: common('edit'), icon: IconPencil, onClick: () => openDialog(<PlanDialog plan={plan} />) },
    { label: t('actions.duplicate'), icon: IconCopy, onClick: () => openDialog(<PlanDialog like={plan} />) },
    !plan.archived && { label: t('actions.sell'), icon: IconPlus, onClick: () => sell(plan) },
    !plan.archived && {
      label: t('actions.configs'),
      icon: IconKey,
      onClick: () => void navigate(`/configs?plan=${plan.id}`),
    },
    plan.archived
      ? { label: t('actions.restore'), icon: IconArchiveOff, onClick: () => restore.mutate(plan) }
      : { label: t('actions.archive'), icon: IconArchive, onClick: () => confirmArchive(plan) },
  ];
}
