import { Button } from '@mantine/core';
import { IconArrowsExchange, IconFileSpreadsheet } from '@tabler/icons-react';
import { Link } from 'react-router';
import { useSession } from '../api/session.ts';
import { useOpenDialog } from '../components/dialogs.tsx';
import { PageHeader } from '../components/PageHeader.tsx';
import { MovementTable } from './MovementTable.tsx';
import { useText } from './strings.ts';
import { TransferDialog } from './TransferDialog.tsx';

export default function LedgerPage() {
  const t = useText();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  const transfer = can('transactions.transfer') && can('resellers.view') && (
    <Button leftSection={<IconArrowsExchange size={15} />} onClick={() => openDialog(<TransferDialog />)}>
      {t('transfer.title')}
    </Button>
  );
  return (
    <>
      <PageHeader title={t('title')} description={t('description')}>
        <Button
          variant="default"
          leftSection={<IconFileSpreadsheet size={15} />}
          component={Link}
          to="/reports"
        >
          {t('export')}
        </Button>
        {transfer}
      </PageHeader>
      <MovementTable emptyAction={transfer} />
    </>
  );
}
