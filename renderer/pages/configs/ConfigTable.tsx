import { Group } from '@mantine/core';
import { IconKey } from '@tabler/icons-react';
import { useSession } from '../../base/api/session.ts';
import { useUrlState } from '../../base/components/url-state.ts';
import { DataTable } from '../../base/table/DataTable.tsx';
import { BulkActions } from '../../features/bulk/BulkActions.tsx';
import { useConfigColumns } from '../../features/configs/columns.tsx';
import { useConfigFilters } from '../../features/configs/filters.tsx';
import { SellButton } from '../../features/configs/SellDialog.tsx';
import { useText } from '../../features/configs/strings.ts';
import { FreeFormButton } from '../../features/quotas/FreeFormDialog.tsx';
import { useConfigActions } from './actions.tsx';
import { ConfigDrawer } from './ConfigDrawer.tsx';

/** Every config in scope or, with `resellerId`, that reseller's subtree. */
export function ConfigTable({ resellerId }: { resellerId?: number }) {
  const t = useText();
  const url = useUrlState();
  const { input, isFiltered, controls } = useConfigFilters(resellerId);
  const actionsOf = useConfigActions();
  const fromQuota = resellerId !== undefined && <FreeFormButton resellerId={resellerId} variant="default" />;
  const sell = (
    <Group gap="xs">
      {fromQuota}
      <SellButton resellerId={resellerId} />
    </Group>
  );
  const kind = useSession().reseller?.kind ?? 'plan';
  const firstStep =
    kind !== 'plan' && resellerId === undefined
      ? { hint: t(kind === 'metered' ? 'emptyMeteredHint' : 'emptyQuotaHint'), action: <FreeFormButton /> }
      : { hint: t('emptyHint'), action: sell };
  return (
    <>
      <DataTable
        method="configs.list"
        input={input}
        columns={useConfigColumns()}
        searchLabel={t('search')}
        filters={
          <>
            {controls}
            {fromQuota}
            {resellerId !== undefined && <SellButton resellerId={resellerId} variant="default" />}
          </>
        }
        isFiltered={isFiltered}
        exportName="configs"
        empty={{ icon: IconKey, title: t('emptyTitle'), ...firstStep }}
        onOpen={({ id }) => url.set({ open: id })}
        renderBulkActions={(configs, clear) => <BulkActions configs={configs} onDone={clear} />}
        rowActions={(config) => Object.values(actionsOf(config))}
      />
      <ConfigDrawer />
    </>
  );
}
