import access from './access.ts';
import accountantCopy from './accountant-copy.ts';
import app from './app.ts';
import backups from './backups.ts';
import billingSetup from './billing-setup.ts';
import bulk from './bulk.ts';
import cards from './cards.ts';
import configs from './configs.ts';
import connections from './connections.ts';
import customers from './customers.ts';
import extras from './extras.ts';
import imports from './imports.ts';
import input from './input.ts';
import invoices from './invoices.ts';
import ledger from './ledger.ts';
import links from './links.ts';
import messaging from './messaging.ts';
import metering from './metering.ts';
import network from './network.ts';
import orders from './orders.ts';
import outbox from './outbox.ts';
import panels from './panels.ts';
import plans from './plans.ts';
import portal from './portal.ts';
import quotas from './quotas.ts';
import reconcile from './reconcile.ts';
import reports from './reports.ts';
import resellers from './resellers.ts';
import server from './server.ts';
import settings from './settings.ts';
import signIn from './sign-in.ts';
import storage from './storage.ts';
import sync from './sync.ts';
import tickets from './tickets.ts';

/** Every template of the core, by key. `Formats` in phrase.ts says what a placeholder can hold. */
export const english = {
  verbatim: '{{text}}',
  word: '{{code, word}}',
  ...access,
  ...accountantCopy,
  ...app,
  ...backups,
  ...billingSetup,
  ...bulk,
  ...cards,
  ...configs,
  ...connections,
  ...customers,
  ...extras,
  ...imports,
  ...input,
  ...invoices,
  ...ledger,
  ...links,
  ...messaging,
  ...metering,
  ...network,
  ...orders,
  ...outbox,
  ...panels,
  ...plans,
  ...portal,
  ...quotas,
  ...reconcile,
  ...reports,
  ...resellers,
  ...server,
  ...settings,
  ...signIn,
  ...storage,
  ...sync,
  ...tickets,
} as const;
