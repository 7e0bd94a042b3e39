import { Button } from '@mantine/core';
import { IconFileSpreadsheet } from '@tabler/icons-react';
import { Link } from 'react-router';
import { PageHeader } from '../components/PageHeader.tsx';
import { MovementTable } from './MovementTable.tsx';
import { useText } from './strings.ts';
import { TransferButton } from './TransferButton.tsx';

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
      <MovementTable emptyAction={<TransferButton />} />
    </>
  );
}
