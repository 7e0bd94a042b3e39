import { books } from './001-books.ts';
import { hierarchy } from './002-hierarchy.ts';
import { extras } from './003-extras.ts';
import { cardsAndCustomers } from './004-cards-and-customers.ts';
import { displayCurrencies } from './005-display-currencies.ts';
import { unknownUsers } from './006-unknown-users.ts';
import { invoices } from './007-invoices.ts';
import { importedRows } from './008-imported-rows.ts';
import { signIns } from './009-sign-ins.ts';
import { messages } from './010-messages.ts';
import { branding } from './011-branding.ts';
import { ticketsAndTopUps } from './012-tickets-and-top-ups.ts';
import { push } from './013-push.ts';
import { lines } from './014-lines.ts';
import { lists } from './015-lists.ts';
import { totals } from './016-totals.ts';
import { sync } from './017-sync.ts';
import { counts } from './018-counts.ts';
import { homesAndTerms } from './019-homes.ts';
import { plainSearch } from './020-plain-search.ts';
import { gatewayProxy } from './021-gateway-proxy.ts';
import { phrases } from './022-phrases.ts';
import { metered } from './023-metered.ts';
import { links } from './024-links.ts';

/** In order. A released migration is never edited: a change is a new one. */
export const migrations = [
  books,
  hierarchy,
  extras,
  cardsAndCustomers,
  displayCurrencies,
  unknownUsers,
  invoices,
  importedRows,
  signIns,
  messages,
  branding,
  ticketsAndTopUps,
  push,
  lines,
  lists,
  totals,
  sync,
  counts,
  homesAndTerms,
  plainSearch,
  gatewayProxy,
  phrases,
  metered,
  links,
];
