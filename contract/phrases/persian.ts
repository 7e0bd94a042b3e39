// A machine-made translation of what the core writes. Only a Persian reader loads it.
import access from './access.fa.ts';
import accountantCopy from './accountant-copy.fa.ts';
import actions from './actions.fa.ts';
import app from './app.fa.ts';
import backups from './backups.fa.ts';
import billingSetup from './billing-setup.fa.ts';
import bulk from './bulk.fa.ts';
import cards from './cards.fa.ts';
import configs from './configs.fa.ts';
import connections from './connections.fa.ts';
import customers from './customers.fa.ts';
import type { english } from './english.ts';
import extras from './extras.fa.ts';
import fields from './fields.fa.ts';
import groups from './groups.fa.ts';
import imports from './imports.fa.ts';
import input from './input.fa.ts';
import invoices from './invoices.fa.ts';
import ledger from './ledger.fa.ts';
import links from './links.fa.ts';
import messaging from './messaging.fa.ts';
import metering from './metering.fa.ts';
import network from './network.fa.ts';
import orders from './orders.fa.ts';
import outbox from './outbox.fa.ts';
import panels from './panels.fa.ts';
import plans from './plans.fa.ts';
import portal from './portal.fa.ts';
import quotas from './quotas.fa.ts';
import reconcile from './reconcile.fa.ts';
import reports from './reports.fa.ts';
import resellers from './resellers.fa.ts';
import server from './server.fa.ts';
import settings from './settings.fa.ts';
import signIn from './sign-in.fa.ts';
import storage from './storage.fa.ts';
import sync from './sync.fa.ts';
import tickets from './tickets.fa.ts';
import words from './words.fa.ts';

export const templates: Record<keyof typeof english, string> = {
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
};

export const vocabulary: Record<string, string> = { ...actions, ...fields, ...words };
export const groupNames: Record<string, string> = groups;
