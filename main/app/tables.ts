import { auditRows } from '../kernel/audit/audit.ts';
import { books } from '../kernel/book/book.ts';
import { requests } from '../kernel/calls/requests.ts';
import { customers } from '../kernel/tree/customer.ts';
import { groups } from '../kernel/tree/group.ts';
import { resellers } from '../kernel/tree/reseller.ts';
import { currencies } from '../money/ledger/currency.ts';
import { entries, postings } from '../money/ledger/entry.ts';
import { holds } from '../money/ledger/sales.ts';
import { accountDays, incomeTotals } from '../money/ledger/tables.ts';
import { plans, overrides } from '../money/plans/plan.ts';
import { targets } from '../office/accountant-copy/target.ts';
import { trackedChanges, copyMarks } from '../office/accountant-copy/tracking.ts';
import { importedRows } from '../office/imports/file-import.ts';
import { invoices } from '../office/invoices/invoice.ts';
import { configs } from '../service/configs/config.ts';
import { ownerCounts, spentPayments, trials } from '../service/configs/tables.ts';
import { assignments } from '../service/connections/assignments.ts';
import { panels } from '../service/connections/panel.ts';
import { homes } from '../service/homes/home.ts';
import { unknownUsers } from '../service/homes/unknown-user.ts';
import { panelLinks } from '../service/links/link.ts';
import { panelSales } from '../service/links/sale.ts';
import { pricedUsage } from '../service/metering/priced-usage.ts';
import { jobs } from '../service/outbox/job.ts';
import { endings } from '../service/outbox/outcomes.ts';
import { configUsage, resellerUsage } from '../service/sync/tables.ts';
import { brands } from '../trade/branding/brand.ts';
import { batches, cards } from '../trade/cards/card.ts';
import { customerSales } from '../trade/customers/sales.ts';
import { addons } from '../trade/extras/addons.ts';
import { gateways } from '../trade/messaging/gateway.ts';
import { messages } from '../trade/messaging/message.ts';
import { rules } from '../trade/messaging/notices/rule.ts';
import { chats } from '../trade/messaging/notices/telegram-chats.ts';
import { occasions } from '../trade/messaging/notices/watches.ts';
import { webhooks } from '../trade/messaging/webhooks/webhook.ts';
import { orders } from '../trade/orders/order.ts';
import { links } from '../trade/portal/link.ts';
import { apiKeys } from '../trade/sign-in/api-keys.ts';
import { operatorAccounts } from '../trade/sign-in/password-holder.ts';
import { resetLinks } from '../trade/sign-in/reset-links.ts';
import { signIns } from '../trade/sign-in/sign-ins.ts';
import { tickets, ticketMessages } from '../trade/tickets/ticket.ts';
import { topUpRequests } from '../trade/top-ups/request.ts';

/** Every table of the books. After the migrations, a database has exactly these. */
export const tables = [
  auditRows,
  books,
  requests,
  customers,
  groups,
  resellers,
  currencies,
  entries,
  postings,
  holds,
  accountDays,
  incomeTotals,
  plans,
  overrides,
  configs,
  ownerCounts,
  spentPayments,
  trials,
  assignments,
  panels,
  homes,
  unknownUsers,
  jobs,
  endings,
  configUsage,
  resellerUsage,
  pricedUsage,
  brands,
  batches,
  cards,
  customerSales,
  addons,
  gateways,
  messages,
  rules,
  chats,
  occasions,
  webhooks,
  orders,
  panelLinks,
  panelSales,
  links,
  operatorAccounts,
  apiKeys,
  resetLinks,
  signIns,
  tickets,
  ticketMessages,
  topUpRequests,
  targets,
  trackedChanges,
  copyMarks,
  importedRows,
  invoices,
];
