import { useRead } from '../api/client.ts';
import { useSession } from '../api/session.ts';
import { PageHeader } from '../components/PageHeader.tsx';
import { SyncButton } from '../panels/SyncButton.tsx';
import { FreeFormButton } from '../quotas/FreeFormDialog.tsx';
import { ConfigTable } from './ConfigTable.tsx';
import { SellButton } from './SellDialog.tsx';
import { useText } from './strings.ts';
import { SyncOwnButton } from './SyncOwnButton.tsx';

export default function ConfigsPage() {
  const t = useText();
  const { isOperator, reseller } = useSession();
  const hasPanels = Boolean(useRead('panels.usable', {}).data?.items.length);
  return (
    <>
      <PageHeader title={t('title')} description={t('description')}>
        {isOperator && hasPanels && <SyncButton />}
        {reseller && !reseller.suspended && hasPanels && <SyncOwnButton />}
        <FreeFormButton />
        <SellButton />
      </PageHeader>
      <ConfigTable />
    </>
  );
}
