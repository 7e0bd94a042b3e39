import { Group } from '@mantine/core';
import { IconKey } from '@tabler/icons-react';
import { useSession } from '../api/session.ts';
import { BulkActions } from '../bulk/BulkActions.tsx';
import { DataTable } from '../components/DataTable.tsx';
import { useUrlState } from '../components/url-state.ts';
import { FreeFormButton } from '../quotas/FreeFormDialog.tsx';
import { useConfigActions } from './actions.tsx';
import { useConfigColumns } from './columns.tsx';
import { ConfigDrawer } from './ConfigDrawer.tsx';
import { useConfigFilters } from './filters.tsx';
import { SellButton } from './SellDialog.tsx';
import { useText } from './strings.ts';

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
  const sellsFromQuota = useSession().reseller?.kind === 'traffic' && resellerId === undefined;
  const firstStep = sellsFromQuota
    ? { hint: t('emptyQuotaHint'), action: <FreeFormButton /> }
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
