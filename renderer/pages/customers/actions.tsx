import { IconCoins, IconPencil, IconShoppingBag, IconTrash, IconUserUp } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { CustomerView } from '../../../contract/methods/customers.ts';
import { send } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import type { Actions } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { useText } from '../../features/customers/strings.ts';
import { useTelegramAction } from '../../features/notices/TelegramChat.tsx';
import { ConvertDialog, CustomerDialog, SaleDialog } from './dialogs.tsx';

function DeleteDialog({ customer: { id, name } }: { customer: CustomerView }) {
  const t = useText();
  const common = useCommonText();
  const navigate = useNavigate();
  return (
    <ConfirmDialog
      title={t('remove.title', { name })}
      message={t('remove.message')}
      submitLabel={common('delete')}
      doneMessage={t('remove.done', { name })}
      danger
      onSubmit={async (requestId) => {
        await send('customers.delete', { id, requestId });
        void navigate('/customers', { replace: true });
      }}
    />
  );
}

export function useCustomerActions() {
  const t = useText();
  const common = useCommonText();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  const telegram = useTelegramAction();
  const opens = (dialog: ReactNode) => () => openDialog(dialog);
  return (customer: CustomerView): Actions => {
    if (!can('customers.manage')) return [];
    return [
      { label: common('edit'), icon: IconPencil, onClick: opens(<CustomerDialog customer={customer} />) },
      {
        label: t('subscriber_topup.action'),
        icon: IconCoins,
        onClick: opens(<SaleDialog customer={customer} type="subscriber_topup" />),
      },
      {
        label: t('subscriber_purchase.action'),
        icon: IconShoppingBag,
        onClick: opens(<SaleDialog customer={customer} type="subscriber_purchase" />),
      },
      telegram(customer.id),
      can('resellers.create') && {
        label: t('convert.action'),
        icon: IconUserUp,
        onClick: opens(<ConvertDialog customer={customer} />),
      },
      {
        label: common('delete'),
        icon: IconTrash,
        danger: true,
        onClick: opens(<DeleteDialog customer={customer} />),
      },
    ];
  };
}
