import { Button } from '@mantine/core';
import { IconFileSpreadsheet } from '@tabler/icons-react';
import { Link } from 'react-router';
import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { MovementTable } from './MovementTable.tsx';
import { useText } from './strings.ts';
import { TransferButton } from './TransferButton.tsx';

/** A transfer is suggested only once there is a reseller to receive it. */
function FirstStep() {
  const t = useText();
  const resellers = useRead('resellers.list', useSession().isOperator ? { limit: 1 } : null).data;
  if (resellers?.total !== 0) return <TransferButton />;
  return (
    <Button component={Link} to="/resellers">
      {t('addReseller')}
    </Button>
  );
}

export default function LedgerPage() {
  const t = useText();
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
        <TransferButton />
      </PageHeader>
      <MovementTable emptyAction={<FirstStep />} />
    </>
  );
}
