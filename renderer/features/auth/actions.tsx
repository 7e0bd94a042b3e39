import { IconLink } from '@tabler/icons-react';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { useSession } from '../../base/api/session.ts';
import type { Action } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { ResetLinkDialog } from './ResetLinkDialog.tsx';
import { useText } from './strings.ts';

export function useResetLinkAction() {
  const t = useText();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  return (reseller: ResellerView): Action | false =>
    can('resellers.edit') && {
      label: t('link.action'),
      icon: IconLink,
      onClick: () => openDialog(<ResetLinkDialog reseller={reseller} />),
    };
}
