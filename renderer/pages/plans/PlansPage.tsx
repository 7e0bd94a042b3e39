import { Button, SegmentedControl } from '@mantine/core';
import { IconPlus, IconTable, IconTag } from '@tabler/icons-react';
import { useState } from 'react';
import { Link } from 'react-router';
import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { DataTable } from '../../base/table/DataTable.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { usePlanActions, useSell } from './actions.tsx';
import { useOfferColumns, usePlanColumns } from '../../features/plans/columns.tsx';
import { PlanDialog } from '../../features/plans/PlanDialog.tsx';
import { useText } from '../../features/plans/strings.ts';

function OperatorPlans() {
  const t = useText();
  const openDialog = useOpenDialog();
  const [view, setView] = useState<'current' | 'archived'>('current');
  const hasArchive = Boolean(useRead('plans.list', { archived: true, limit: 1 }).data?.total);
  // Or the next plan to be archived would turn the list to the archive.
  if (!hasArchive && view === 'archived') setView('current');
  const add = () => openDialog(<PlanDialog />);
  const addButton = (
    <Button leftSection={<IconPlus size={15} />} onClick={add}>
      {t('actions.add')}
    </Button>
  );
  return (
    <>
      <PageHeader title={t('title')} description={t('description')}>
        {hasArchive && (
          <SegmentedControl
            size="xs"
            data={(['current', 'archived'] as const).map((value) => ({ value, label: t(value) }))}
            value={view}
            onChange={setView}
          />
        )}
        <Button variant="default" component={Link} to="/plans/prices" leftSection={<IconTable size={15} />}>
          {t('prices.grid')}
        </Button>
        {addButton}
      </PageHeader>
      <DataTable
        method="plans.list"
        input={{ archived: view === 'archived' }}
        columns={usePlanColumns()}
        searchLabel={t('search')}
        exportName="plans"
        empty={{ icon: IconTag, title: t('emptyTitle'), hint: t('emptyHint'), action: addButton }}
        onOpen={(plan) => openDialog(<PlanDialog plan={plan} />)}
        rowActions={usePlanActions()}
      />
    </>
  );
}

function ResellerOffers() {
  const t = useText();
  const { can } = useSession();
  const sell = useSell();
  return (
    <>
      <PageHeader title={t('title')} description={t('offersDescription')} />
      <DataTable
        method="plans.offers"
        columns={useOfferColumns()}
        empty={{ icon: IconTag, title: t('noOffersTitle'), hint: t('noOffersHint') }}
        onOpen={can('configs.create') ? sell : undefined}
        rowActions={(offer) => [
          can('configs.create') && { label: t('actions.sell'), icon: IconPlus, onClick: () => sell(offer) },
        ]}
      />
    </>
  );
}

export default function PlansPage() {
  return useSession().isOperator ? <OperatorPlans /> : <ResellerOffers />;
}
