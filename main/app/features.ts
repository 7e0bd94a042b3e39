import type { CoreMethodName } from '../../contract/methods.ts';
import { auditFeature } from '../kernel/audit/feature.ts';
import type { Feature, OpenBooks, Handlers } from '../kernel/feature.ts';
import { ledgerFeature } from '../money/ledger/feature.ts';
import { planFeature } from '../money/plans/feature.ts';
import { accountantCopyFeature } from '../office/accountant-copy/feature.ts';
import { dashboardFeature } from '../office/dashboard/feature.ts';
import { importFeature } from '../office/imports/feature.ts';
import { invoiceFeature } from '../office/invoices/feature.ts';
import { reportFeature } from '../office/reports/feature.ts';
import { configFeature } from '../service/configs/feature.ts';
import { connectionFeature } from '../service/connections/feature.ts';
import { meteringFeature } from '../service/metering/feature.ts';
import { outboxFeature } from '../service/outbox/feature.ts';
import { quotaFeature } from '../service/quotas/feature.ts';
import type { Quarantine } from '../service/sync/after-restore.ts';
import { syncFeature } from '../service/sync/feature.ts';
import { Sync } from '../service/sync/sync.ts';
import { billingFeature } from '../trade/billing/feature.ts';
import { brandingFeature } from '../trade/branding/feature.ts';
import { bulkFeature } from '../trade/bulk/feature.ts';
import { claimCardHold } from '../trade/cards/card-hold.ts';
import { cardFeature } from '../trade/cards/feature.ts';
import { customerFeature } from '../trade/customers/feature.ts';
import { extraFeature } from '../trade/extras/feature.ts';
import { messagingFeature } from '../trade/messaging/feature.ts';
import { orderFeature } from '../trade/orders/feature.ts';
import { portalFeature } from '../trade/portal/feature.ts';
import { reconcileFeature } from '../trade/reconcile/feature.ts';
import { refundFeature } from '../trade/refunds/feature.ts';
import { resellerFeature } from '../trade/resellers/feature.ts';
import { signInFeature } from '../trade/sign-in/feature.ts';
import { ticketFeature } from '../trade/tickets/feature.ts';
import { topUpFeature } from '../trade/top-ups/feature.ts';
import { apiFeature } from './api/feature.ts';
import { bookFeature } from './books/feature.ts';

type MethodsOf<Each> = Each extends Feature ? keyof Each['handlers'] : never;
type Unhandled<Each> = Exclude<CoreMethodName, MethodsOf<Each>>;

/** The compiler refuses the list, and names the method, if one of the contract has no handler. */
const complete = <List extends Feature[]>(
  features: [...List] & Record<Unhandled<List[number]>, 'has no handler'>,
): Feature[] => features;

/** Lower layers come first. Hooks run in this order, and features stop in the reverse. */
export function featuresOf(books: OpenBooks, quarantine?: Quarantine): Feature[] {
  const sync = new Sync(books, quarantine);
  return complete([
    auditFeature,
    ledgerFeature,
    planFeature,
    configFeature,
    connectionFeature,
    outboxFeature(claimCardHold),
    quotaFeature,
    syncFeature(books, sync),
    meteringFeature(books),
    billingFeature(sync),
    brandingFeature,
    bulkFeature,
    cardFeature,
    customerFeature,
    extraFeature,
    messagingFeature(books),
    orderFeature,
    portalFeature,
    reconcileFeature,
    refundFeature,
    resellerFeature,
    signInFeature,
    ticketFeature,
    topUpFeature,
    accountantCopyFeature(books),
    dashboardFeature,
    importFeature,
    invoiceFeature,
    reportFeature,
    apiFeature,
    bookFeature,
  ]);
}

/** Joins the features' handlers. Two for one method would hide a use case, so that throws. */
export function handlersOf(features: Feature[]): Partial<Handlers> {
  const joined: Partial<Handlers> = {};
  for (const { handlers } of features) {
    const repeated = Object.keys(handlers).find((method) => method in joined);
    if (repeated) throw new Error(`Two features handle ${repeated}.`);
    Object.assign(joined, handlers);
  }
  return joined;
}
