import type { z } from 'zod';
import { apiMethods } from './methods/api.ts';
import { auditMethods } from './methods/audit.ts';
import { authMethods } from './methods/auth.ts';
import { backupMethods } from './methods/backups.ts';
import { billingSetupMethods } from './methods/billing-setup.ts';
import { appMethods, bookMethods } from './methods/books.ts';
import { brandingMethods } from './methods/branding.ts';
import { bulkMethods } from './methods/bulk.ts';
import { cardMethods } from './methods/cards.ts';
import { configMethods } from './methods/configs.ts';
import { customerMethods } from './methods/customers.ts';
import { dashboardMethods } from './methods/dashboard.ts';
import { extraMethods } from './methods/extras.ts';
import { groupMethods } from './methods/groups.ts';
import { importMethods } from './methods/imports.ts';
import { invoiceMethods } from './methods/invoices.ts';
import { ledgerMethods } from './methods/ledger.ts';
import { linkMethods } from './methods/links.ts';
import { meteringMethods } from './methods/metering.ts';
import { noticeMethods } from './methods/notices.ts';
import { orderMethods } from './methods/orders.ts';
import { panelMethods } from './methods/panels.ts';
import { planMethods } from './methods/plans.ts';
import { portalMethods } from './methods/portal.ts';
import { pushMethods } from './methods/push.ts';
import { quotaMethods } from './methods/quotas.ts';
import { reconcileMethods } from './methods/reconcile.ts';
import { reportMethods } from './methods/reports.ts';
import { resellerMethods } from './methods/resellers.ts';
import { ticketMethods } from './methods/tickets.ts';
import { topUpMethods } from './methods/top-ups.ts';
import { webhookMethods } from './methods/webhooks.ts';
import type { windowMethods } from './methods/window.ts';

/** The methods that need open books. */
export const coreMethods = {
  ...apiMethods,
  ...auditMethods,
  ...authMethods,
  ...bookMethods,
  ...brandingMethods,
  ...bulkMethods,
  ...cardMethods,
  ...configMethods,
  ...customerMethods,
  ...dashboardMethods,
  ...extraMethods,
  ...groupMethods,
  ...importMethods,
  ...invoiceMethods,
  ...ledgerMethods,
  ...linkMethods,
  ...meteringMethods,
  ...billingSetupMethods,
  ...noticeMethods,
  ...orderMethods,
  ...panelMethods,
  ...planMethods,
  ...portalMethods,
  ...pushMethods,
  ...quotaMethods,
  ...reconcileMethods,
  ...reportMethods,
  ...resellerMethods,
  ...ticketMethods,
  ...topUpMethods,
  ...webhookMethods,
};

export const methods = { ...appMethods, ...backupMethods, ...coreMethods };

export type Methods = typeof methods & typeof windowMethods;
export type MethodName = keyof Methods;
export type CoreMethodName = keyof typeof coreMethods;

/** As a caller writes it. */
export type Input<Name extends MethodName> = z.input<Methods[Name]['input']>;
/** As a use case receives it, checked and with defaults. */
export type Parsed<Name extends MethodName> = z.output<Methods[Name]['input']>;
export type Output<Name extends MethodName> = z.output<Methods[Name]['output']>;
