import { Button } from '@mantine/core';
import { IconArrowsExchange } from '@tabler/icons-react';
import { useSession } from '../../base/api/session.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { useText } from './strings.ts';
import { TransferDialog } from './TransferDialog.tsx';

/** Shows for a caller who may choose a reseller and top it up. */
export function TransferButton({ variant }: { variant?: 'default' }) {
  const t = useText();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  if (!can('transactions.transfer') || !can('resellers.view')) return null;
  return (
    <Button
      variant={variant}
      leftSection={<IconArrowsExchange size={15} />}
      onClick={() => openDialog(<TransferDialog />)}
    >
      {t('transfer.title')}
    </Button>
  );
}
