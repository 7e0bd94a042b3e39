import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { SellButton } from '../../features/configs/SellDialog.tsx';
import { useText } from '../../features/configs/strings.ts';
import { SyncButton } from '../../features/panels/SyncButton.tsx';
import { FreeFormButton } from '../../features/quotas/FreeFormDialog.tsx';
import { ConfigTable } from './ConfigTable.tsx';

export default function ConfigsPage() {
  const t = useText();
  const { reseller } = useSession();
  const hasPanels = Boolean(useRead('panels.usable', {}).data?.items.length);
  return (
    <>
      <PageHeader title={t('title')} description={t('description')}>
        {hasPanels && !reseller?.suspended && <SyncButton />}
        {reseller && reseller.kind !== 'plan' ? (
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
