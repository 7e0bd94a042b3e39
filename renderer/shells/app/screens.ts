import {
  IconAddressBook,
  IconArrowsDiff,
  IconBell,
  IconBook2,
  IconFileImport,
  IconFileInvoice,
  IconHistory,
  IconInbox,
  IconKey,
  IconLayoutDashboard,
  IconMessages,
  IconPackages,
  IconPuzzle,
  IconReceipt,
  IconReportAnalytics,
  IconServer2,
  IconSettings,
  IconShieldLock,
  IconTable,
  IconTag,
  IconTicket,
  IconTrash,
  IconUsers,
  IconWallet,
  type Icon,
} from '@tabler/icons-react';
import { lazy, type ComponentType } from 'react';
import type { Access } from '../../../contract/method.ts';
import { useSession } from '../../base/api/session.ts';
import DashboardPage from '../../pages/dashboard/DashboardPage.tsx';
import { useText } from './strings.ts';

/** A page is its file's default export. */
interface Screen {
  path: string;
  access: Access;
  page: ComponentType;
  /** Lists it in the navigation and in Ctrl+K, or with `searchOnly` in Ctrl+K alone. */
  nav?: { label: Parameters<ReturnType<typeof useText>>[0]; icon: Icon; searchOnly?: true };
}

const overview: Screen[] = [
  {
    path: '/',
    access: 'anyone',
    // Every start shows it, so it comes with the shell.
    page: DashboardPage,
    nav: { label: 'screens.dashboard', icon: IconLayoutDashboard },
  },
  {
    path: '/resellers',
    access: 'resellers.view',
    page: lazy(() => import('../../pages/resellers/ResellersPage.tsx')),
    nav: { label: 'screens.resellers', icon: IconUsers },
  },
  {
    path: '/resellers/groups',
    access: 'operator',
    page: lazy(() => import('../../features/groups/GroupsPage.tsx')),
    nav: { label: 'screens.groups', icon: IconShieldLock, searchOnly: true },
  },
  {
    path: '/resellers/deleted',
    access: 'resellers.view',
    page: lazy(() => import('../../pages/resellers/DeletedResellersPage.tsx')),
    nav: { label: 'screens.deleted', icon: IconTrash, searchOnly: true },
  },
  {
    path: '/resellers/:id',
    access: 'anyone',
    page: lazy(() => import('../../pages/resellers/ResellerPage.tsx')),
  },
  {
    path: '/to-bill',
    access: 'operator',
    page: lazy(() => import('../../features/billing/ToBillPage.tsx')),
    nav: { label: 'screens.toBill', icon: IconInbox, searchOnly: true },
  },
  {
    path: '/top-ups',
    access: 'anyone',
    page: lazy(() => import('../../features/top-ups/TopUpsPage.tsx')),
    nav: { label: 'screens.topUps', icon: IconWallet },
  },
  {
    path: '/tickets',
    access: 'anyone',
    page: lazy(() => import('../../features/tickets/TicketsPage.tsx')),
    nav: { label: 'screens.tickets', icon: IconMessages },
  },
  {
    path: '/tickets/:id',
    access: 'anyone',
    page: lazy(() => import('../../features/tickets/TicketPage.tsx')),
  },
];

const selling: Screen[] = [
  {
    path: '/configs',
    access: 'anyone',
    page: lazy(() => import('../../pages/configs/ConfigsPage.tsx')),
    nav: { label: 'screens.configs', icon: IconKey },
  },
  {
    path: '/customers',
    access: 'anyone',
    page: lazy(() => import('../../pages/customers/CustomersPage.tsx')),
    nav: { label: 'screens.customers', icon: IconAddressBook },
  },
  {
    path: '/customers/:id',
    access: 'anyone',
    page: lazy(() => import('../../pages/customers/CustomerPage.tsx')),
  },
  {
    path: '/orders',
    access: 'anyone',
    page: lazy(() => import('../../pages/orders/OrdersPage.tsx')),
    nav: { label: 'screens.orders', icon: IconPackages },
  },
  { path: '/orders/:id', access: 'anyone', page: lazy(() => import('../../pages/orders/OrderPage.tsx')) },
  {
    path: '/cards',
    access: 'cards.manage',
    page: lazy(() => import('../../features/cards/CardsPage.tsx')),
    nav: { label: 'screens.cards', icon: IconTicket },
  },
  {
    path: '/cards/:id',
    access: 'cards.manage',
    page: lazy(() => import('../../features/cards/BatchPage.tsx')),
  },
  {
    path: '/plans/prices',
    access: 'operator',
    page: lazy(() => import('../../pages/plans/PriceGridPage.tsx')),
    nav: { label: 'screens.prices', icon: IconTable, searchOnly: true },
  },
  {
    path: '/plans',
    access: 'anyone',
    page: lazy(() => import('../../pages/plans/PlansPage.tsx')),
    nav: { label: 'screens.plans', icon: IconTag },
  },
  {
    path: '/addons',
    access: 'operator',
    page: lazy(() => import('../../features/extras/AddonsPage.tsx')),
    nav: { label: 'screens.addons', icon: IconPuzzle },
  },
];

const books: Screen[] = [
  {
    path: '/ledger',
    access: 'anyone',
    page: lazy(() => import('../../features/ledger/LedgerPage.tsx')),
    nav: { label: 'screens.ledger', icon: IconBook2 },
  },
  {
    path: '/receivables',
    access: 'anyone',
    page: lazy(() => import('../../features/ledger/ReceivablesPage.tsx')),
    nav: { label: 'screens.receivables', icon: IconReceipt },
  },
  {
    path: '/invoices',
    access: 'anyone',
    page: lazy(() => import('../../features/invoices/InvoicesPage.tsx')),
    nav: { label: 'screens.invoices', icon: IconFileInvoice },
  },
  {
    path: '/reports',
    access: 'anyone',
    page: lazy(() => import('../../pages/reports/ReportsPage.tsx')),
    nav: { label: 'screens.reports', icon: IconReportAnalytics },
  },
];

const manage: Screen[] = [
  {
    path: '/panels',
    access: 'operator',
    page: lazy(() => import('../../pages/panels/PanelsPage.tsx')),
    nav: { label: 'screens.panels', icon: IconServer2 },
  },
  {
    path: '/panels/reconcile',
    access: 'operator',
    page: lazy(() => import('../../pages/reconcile/ReconcilePage.tsx')),
    nav: { label: 'screens.reconcile', icon: IconArrowsDiff, searchOnly: true },
  },
  {
    path: '/notices',
    access: 'anyone',
    page: lazy(() => import('../../pages/notices/NoticesPage.tsx')),
    nav: { label: 'screens.notices', icon: IconBell },
  },
  {
    path: '/import',
    access: 'operator',
    page: lazy(() => import('../../features/imports/ImportPage.tsx')),
    nav: { label: 'screens.import', icon: IconFileImport },
  },
  {
    path: '/audit',
    access: 'anyone',
    page: lazy(() => import('../../features/audit/AuditPage.tsx')),
    nav: { label: 'screens.audit', icon: IconHistory },
  },
  {
    path: '/settings',
    access: 'operator',
    page: lazy(() => import('../../pages/settings/SettingsPage.tsx')),
    nav: { label: 'screens.settings', icon: IconSettings },
  },
];

/** Every screen, in the order of the navigation. */
const sections = [
  { name: null, screens: overview },
  { name: 'selling', screens: selling },
  { name: 'books', screens: books },
  { name: 'manage', screens: manage },
] as const;

export function useScreens() {
  const t = useText();
  const { can } = useSession();
  const linksOf = (screens: Screen[]) =>
    screens.flatMap(({ path, access, nav }) =>
      nav && can(access) ? { ...nav, path, label: t(nav.label) } : [],
    );
  const routes = sections.flatMap(({ screens }) => screens).filter(({ access }) => can(access));
  const menu = sections.map(({ name, screens }) => ({
    title: name && t(`sections.${name}`),
    links: linksOf(screens).filter(({ searchOnly }) => !searchOnly),
  }));
  return { routes, menu, findable: linksOf(routes) };
}
