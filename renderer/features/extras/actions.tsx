import { IconCirclePlus, IconForms, IconGasStation, IconNetwork, IconPuzzle } from '@tabler/icons-react';
import type { ConfigView } from '../../../contract/methods/configs.ts';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { RefillDialog, RenameDialog, SellAddonDialog, StaticIpDialog, TrafficDialog } from './dialogs.tsx';
import { useText } from './strings.ts';

/** The sales beside a plan, for a config's menu. */
export function useExtraActions() {
  const t = useText();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  return (config: ConfigView, isDelivered: boolean) => {
    const { planId, trial, trafficBytes, status } = config;
    const isLimitedPlan = planId !== null && !trial && trafficBytes !== null;
    const takesTraffic = isDelivered && isLimitedPlan && status !== 'expired' && can('configs.add_traffic');
    const takesExtras = isDelivered && can('configs.sell_extra');
    return {
      addTraffic: takesTraffic && {
        label: t('traffic.action'),
        icon: IconCirclePlus,
        onClick: () => openDialog(<TrafficDialog config={config} />),
      },
      refill: takesTraffic && {
        label: t('refill.action'),
        icon: IconGasStation,
        onClick: () => openDialog(<RefillDialog config={config} />),
      },
      staticIp: takesExtras && {
        label: t('staticIp.action'),
        icon: IconNetwork,
        onClick: () => openDialog(<StaticIpDialog config={config} />),
      },
      addon: takesExtras && {
        label: t('addon.action'),
        icon: IconPuzzle,
        onClick: () => openDialog(<SellAddonDialog config={config} />),
      },
      rename: isDelivered &&
        config.canRename &&
        can('configs.rename') && {
          label: t('rename.action'),
          icon: IconForms,
          onClick: () => openDialog(<RenameDialog config={config} />),
        },
    };
  };
}
