import { useRead } from '../api/client.ts';
import { useSession } from '../api/session.ts';
import { PageHeader } from '../components/PageHeader.tsx';
import { SyncButton } from '../panels/SyncButton.tsx';
import { FreeFormButton } from '../quotas/FreeFormDialog.tsx';
import { ConfigTable } from './ConfigTable.tsx';
import { SellButton } from './SellDialog.tsx';
import { useText } from './strings.ts';

export default function ConfigsPage() {
  const t = useText();
  const { reseller } = useSession();
  const hasPanels = Boolean(useRead('panels.usable', {}).data?.items.length);
  return (
    <>
      <PageHeader title={t('title')} description={t('description')}>
        {hasPanels && !reseller?.suspended && <SyncButton />}
        {reseller?.kind === 'traffic' ? (
          <>
            <SellButton variant="default" />
            <FreeFormButton />
          </>
        ) : (
          <>
            <FreeFormButton variant="default" />
            <SellButton />
          </>
        )}
      </PageHeader>
      <ConfigTable />
    </>
  );
}
