import { lazy, Suspense, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { MAX_PAGE } from '../../../contract/fields.ts';
import type { Output } from '../../../contract/methods.ts';
import { send, useRead } from '../../base/api/client.ts';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { useAction } from '../../base/components/feedback.tsx';
import { TransferDialog } from '../../features/ledger/TransferDialog.tsx';
import { AddResellerDialog } from '../../features/resellers/AddResellerDialog.tsx';
import { useText } from './strings.ts';

// Loaded on demand, because the dashboard loads at every start and only new books need these dialogs.
const ConnectDialog = lazy(async () => ({
  default: (await import('../wizard/ConnectDialog.tsx')).ConnectDialog,
}));
const PanelWizard = lazy(async () => ({
  default: (await import('../wizard/PanelWizard.tsx')).PanelWizard,
}));
const PlanDialog = lazy(async () => ({
  default: (await import('../../features/plans/PlanDialog.tsx')).PlanDialog,
}));
const SellDialog = lazy(async () => ({
  default: (await import('../../features/configs/SellDialog.tsx')).SellDialog,
}));

type Summary = Output<'dashboard.get'>;

export interface Step {
  title: string;
  hint: string;
  isDone: boolean;
  /** Absent while the step has to wait for another. */
  action?: { label: string; onClick: () => void };
}

export const hasSold = ({ counts, totalIncome }: Summary) => counts.configs > 0 || totalIncome > 0;

function useOpens() {
  const openDialog = useOpenDialog();
  return (dialog: ReactNode) => () => openDialog(<Suspense>{dialog}</Suspense>);
}

/** Offers the sale, or else the first thing that the reseller needs before it can sell. */
function useSale({ counts, topResellers: [first] }: Summary): Pick<Step, 'hint' | 'action'> {
  const t = useText();
  const opens = useOpens();
  const navigate = useNavigate();
  const forReseller = first ? { resellerId: first.id } : null;
  const reseller = useRead('resellers.get', first ? { id: first.id } : null).data;
  const offers = useRead('plans.offers', forReseller && { ...forReseller, limit: MAX_PAGE }).data?.items;
  const assigned = useRead('panels.usable', forReseller).data?.items;
  const plan = useRead('plans.list', { limit: 1 }).data?.items[0];
  const panel = useRead('panels.usable', {}).data?.items[0];
  const assign = useAction((ids: { resellerId: number; panelId: number }) => send('panels.assign', ids));
  const sell = {
    label: t('start.sale.action'),
    onClick: opens(
      <SellDialog resellerId={first?.id} onSold={(id) => void navigate(`/configs?open=${id}`)} />,
    ),
  };

  if (counts.plans === 0) return { hint: t('start.sale.needsPlan') };
  if (!first) return { hint: t('start.sale.own'), action: sell };
  const { id: resellerId, name } = first;
  const lacks = (what: 'price' | 'panel' | 'credit', onClick: () => void) => ({
    hint: t(`start.lacks.${what}`, { name }),
    action: { label: t(`start.give.${what}`, { panel: panel?.name ?? '' }), onClick },
  });
  if (plan && offers?.length === 0) return lacks('price', opens(<PlanDialog plan={plan} />));
  if (panel && assigned?.length === 0)
    return lacks('panel', () => assign.mutate({ resellerId, panelId: panel.id }));
  if (reseller && offers?.every(({ price }) => price > reseller.spendable))
    return lacks('credit', opens(<TransferDialog reseller={reseller} />));
  return { hint: t('start.sale.ready', { name }), action: sell };
}

export function useFirstSteps(summary: Summary): Step[] {
  const t = useText();
  const opens = useOpens();
  const sale = useSale(summary);
  const adding = (what: 'panels' | 'plans' | 'resellers', dialog: ReactNode): Step => ({
    title: t(`start.${what}.title`),
    hint: t(`start.${what}.hint`),
    isDone: summary.counts[what] > 0,
    action: { label: t(`start.${what}.action`), onClick: opens(dialog) },
  });
  const plans = adding('plans', <PlanDialog />);
  const resellers = adding('resellers', <AddResellerDialog />);
  const inUse = useRead('panels.list', { limit: MAX_PAGE }).data?.items.find(
    ({ unknownCount, enforcesLimits }) => unknownCount > 0 && enforcesLimits,
  );
  // The wizard adds both resellers and plans, so it comes first where a panel has users.
  const byWizard = inUse && {
    ...resellers,
    hint: t('start.billing.hint', { panel: inUse.name }),
    action: { label: t('start.billing.action'), onClick: opens(<PanelWizard panelId={inUse.id} />) },
  };
  return [
    adding('panels', <ConnectDialog />),
    ...(byWizard ? [byWizard, plans] : [plans, resellers]),
    { title: t('start.sale.title'), isDone: hasSold(summary), ...sale },
  ];
}
