import {
  IconArrowsExchange,
  IconCalendarPlus,
  IconLink,
  IconMessage,
  IconPlayerPause,
  IconPlayerPlay,
  IconRepeat,
  IconRestore,
  IconTrash,
  IconUnlink,
} from '@tabler/icons-react';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import { send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { notifyDone, useAction } from '../../base/components/feedback.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useRedeemAction } from '../../features/cards/RedeemDialog.tsx';
import { ChangePlanDialog } from '../../features/configs/ChangePlanDialog.tsx';
import { useReasonText } from '../../features/configs/ConfigStatus.tsx';
import { isFreeForm } from '../../features/configs/marks.ts';
import { RenewDialog } from '../../features/configs/RenewDialog.tsx';
import { useText } from '../../features/configs/strings.ts';
import {
  CommentDialog,
  DeleteDialog,
  ExtendDialog,
  NewLinkDialog,
  ReleaseDialog,
  ResetDialog,
} from '../../features/configs/upkeep-dialogs.tsx';
import { useSetCustomerAction } from '../../features/customers/SetCustomerDialog.tsx';
import { useExtraActions } from '../../features/extras/actions.tsx';
import { useLimitsAction } from '../../features/quotas/actions.tsx';

/** What the caller may do with a config, in the order of its menu. */
export function useConfigActions() {
  const t = useText();
  const common = useCommonText();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  const reasonText = useReasonText();
  const extraActions = useExtraActions();
  const limitsAction = useLimitsAction();
  const redeemAction = useRedeemAction();
  const customerAction = useSetCustomerAction();
  const disable = useAction(async (id: number) => {
    const { username } = await send('configs.disable', { id });
    notifyDone(t('disable.done', { name: username }));
  });
  const enable = useAction(async (id: number) => {
    const { username, reasons } = await send('configs.enable', { id });
    notifyDone(
      t(reasons.length > 0 ? 'enable.stillOff' : 'enable.done', {
        name: username,
        reasons: reasonText(reasons),
      }),
    );
  });

  return (config: ConfigView) => {
    const { id, status, planId, trial, reasons } = config;
    const exists = status === 'active' || status === 'disabled' || status === 'expired';
    const isBlocked = reasons.includes('manual');
    return {
      renew: exists &&
        planId !== null &&
        !trial &&
        can('configs.renew') && {
          label: t('renew.action'),
          icon: IconRepeat,
          onClick: () => openDialog(<RenewDialog config={config} />),
        },
      redeem: exists && redeemAction(config),
      changePlan: exists &&
        !isFreeForm(config) &&
        can('configs.change_plan') && {
          label: t(trial ? 'changePlan.convert' : 'changePlan.action'),
          icon: IconArrowsExchange,
          onClick: () => openDialog(<ChangePlanDialog config={config} />),
        },
      limits: exists && limitsAction(config),
      extend: exists &&
        (config.expiresAt !== null || config.firstUseDays !== null) &&
        can(isFreeForm(config) ? 'configs.renew' : 'operator') && {
          label: t('extend.action'),
          icon: IconCalendarPlus,
          onClick: () => openDialog(<ExtendDialog config={config} />),
        },
      reset: exists &&
        config.panelId !== null &&
        can('configs.reset_usage') && {
          label: t('reset.action'),
          icon: IconRestore,
          onClick: () => openDialog(<ResetDialog config={config} />),
        },
      ...extraActions(config, exists),
      newLink: exists &&
        config.canReplaceLink &&
        can('configs.new_link') && {
          label: t('newLink.action'),
          icon: IconLink,
          onClick: () => openDialog(<NewLinkDialog config={config} />),
        },
      disable: exists &&
        !isBlocked &&
        can('configs.disable') && {
          label: t(status === 'active' ? 'disable.action' : 'disable.keepOff'),
          icon: IconPlayerPause,
          onClick: () => disable.mutate(id),
        },
      enable: exists &&
        isBlocked &&
        can('configs.enable') && {
          label: t('enable.action'),
          icon: IconPlayerPlay,
          onClick: () => enable.mutate(id),
        },
      customer: customerAction(config),
      comment: status !== 'deleted' &&
        can('configs.edit') && {
          label: t('comment.action'),
          icon: IconMessage,
          onClick: () => openDialog(<CommentDialog config={config} />),
        },
      release: exists &&
        config.panelId !== null &&
        can('operator') && {
          label: t('release.action'),
          icon: IconUnlink,
          onClick: () => openDialog(<ReleaseDialog config={config} />),
        },
      remove: (exists || status === 'failed') &&
        can('configs.delete') && {
          label: common('delete'),
          icon: IconTrash,
          danger: true,
          onClick: () => openDialog(<DeleteDialog config={config} />),
        },
    };
  };
}
