import { IconCash, IconCurrency, IconFlag } from '@tabler/icons-react';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { useSession } from '../../base/api/session.ts';
import type { Actions } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { CurrencyDialog } from './CurrencyDialog.tsx';
import { OpeningDialog } from './OpeningDialog.tsx';
import { PaymentDialog } from './PaymentDialog.tsx';
import { useText } from './strings.ts';

/** The operator's money actions in a reseller's menu. */
export function useMoneyActions() {
  const t = useText();
  const { isOperator } = useSession();
  const openDialog = useOpenDialog();
  return (reseller: ResellerView): Actions => {
    if (!isOperator) return [];
    return [
      reseller.owed > 0 && {
        label: t('payment.action'),
        icon: IconCash,
        onClick: () => openDialog(<PaymentDialog debtor={reseller} />),
      },
      {
        label: t('opening.action'),
        icon: IconFlag,
        onClick: () => openDialog(<OpeningDialog reseller={reseller} />),
      },
      {
        label: t('currency.action'),
        icon: IconCurrency,
        onClick: () => openDialog(<CurrencyDialog reseller={reseller} />),
      },
    ];
  };
}
