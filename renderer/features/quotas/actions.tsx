import { IconAdjustmentsHorizontal, IconGauge } from '@tabler/icons-react';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { useSession } from '../../base/api/session.ts';
import type { Action } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { isFreeForm } from '../configs/marks.ts';
import { LimitsDialog } from './LimitsDialog.tsx';
import { RechargeDialog } from './RechargeDialog.tsx';
import { useText } from './strings.ts';

export function useRechargeAction() {
  const t = useText();
  const { isOperator, can, reseller: caller } = useSession();
  const openDialog = useOpenDialog();
  return (reseller: ResellerView): Action | false => {
    const isItsParent =
      caller?.kind === 'traffic' && caller.id === reseller.parentId && can('resellers.edit');
    return (
      (isOperator || isItsParent) &&
      reseller.kind === 'traffic' &&
      !reseller.deleted && {
        label: t(reseller.quotaBytes === null ? 'recharge.first' : 'recharge.action'),
        icon: IconGauge,
        onClick: () => openDialog(<RechargeDialog reseller={reseller} />),
      }
    );
  };
}

export function useLimitsAction() {
  const t = useText();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  return (config: ConfigView): Action | false =>
    isFreeForm(config) &&
    can('configs.add_traffic') && {
      label: t('limits.action'),
      icon: IconAdjustmentsHorizontal,
      onClick: () => openDialog(<LimitsDialog config={config} />),
    };
}
