import { Button, SegmentedControl } from '@mantine/core';
import {
  IconArchive,
  IconArchiveOff,
  IconCopy,
  IconKey,
  IconPencil,
  IconPlus,
  IconTable,
  IconTag,
} from '@tabler/icons-react';
import { useState } from 'react';
import { Link, useNavigate } from 'react-router';
import type { PlanView } from '../../../contract/methods/plans.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import type { Actions } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { notifyDone, useAction } from '../../base/components/feedback.tsx';
import { ConfirmDialog } from '../../base/components/FormDialog.tsx';
import { PageHeader } from '../../base/components/PageHeader.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { DataTable } from '../../base/table/DataTable.tsx';
import { SellDialog } from '../../features/configs/SellDialog.tsx';
import { useOfferColumns, usePlanColumns } from '../../features/plans/columns.tsx';
import { PlanDialog } from '../../features/plans/PlanDialog.tsx';
import { useText } from '../../features/plans/strings.ts';

function useSell() {
  const navigate = useNavigate();
  const openDialog = useOpenDialog();
  return ({ id }: { id: number }) =>
    openDialog(<SellDialog planId={id} onSold={(configId) => void navigate(`/configs?open=${configId}`)} />);
}

function usePlanActions() {
  const t = useText();
  const common = useCommonText();
  const navigate = useNavigate();
  const openDialog = useOpenDialog();
  const sell = useSell();
  const restore = useAction(async ({ id, name }: PlanView) => {
    await send('plans.update', { id, archived: false });
    notifyDone(t('actions.restored', { name }));
  });
  const confirmArchive = ({ id, name }: PlanView) =>
    openDialog(
      <ConfirmDialog
        title={t('actions.archiveTitle', { name })}
        message={t('actions.archiveMessage')}
        submitLabel={t('actions.archive')}
        doneMessage={t('actions.archived', { name })}
        onSubmit={(requestId) => send('plans.update', { id, archived: true, requestId })}
      />,
    );

  return (plan: PlanView): Actions => [
    { label: common('edit'), icon: IconPencil, onClick: () => openDialog(<PlanDialog plan={plan} />) },
    { label: t('actions.duplicate'), icon: IconCopy, onClick: () => openDialog(<PlanDialog like={plan} />) },
    !plan.archived && { label: t('actions.sell'), icon: IconPlus, onClick: () => sell(plan) },
    !plan.archived && {
      label: t('actions.configs'),
      icon: IconKey,
      onClick: () => void navigate(`/configs?plan=${plan.id}`),
    },
    plan.archived
      ? { label: t('actions.restore'), icon: IconArchiveOff, onClick: () => restore.mutate(plan) }
      : { label: t('actions.archive'), icon: IconArchive, onClick: () => confirmArchive(plan) },
  ];
}

function OperatorPlans() {
  const t = useText();
  const openDialog = useOpenDialog();
  const [view, setView] = useState<'current' | 'archived'>('current');
  const hasArchive = Boolean(useRead('plans.list', { archived: true, limit: 1 }).data?.total);
  // Leaves an empty archive, so that archiving another plan does not switch the list back to it.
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
