import { IconLayoutDashboard, type Icon } from '@tabler/icons-react';
import { lazy, type ComponentType } from 'react';
import type { Access } from '../../contract/method.ts';
import { useSession } from '../api/session.ts';
import { useText } from './strings.ts';

interface Screen {
  path: string;
  access: Access;
  page: ComponentType;
  /** Lists it in the navigation and in Ctrl+K. */
  nav?: { label: Parameters<ReturnType<typeof useText>>[0]; icon: Icon };
}

/** Every screen, in the order of the navigation. A page is its file's default export. */
const screens: Screen[] = [
  {
    path: '/',
    access: 'anyone',
    page: lazy(() => import('../dashboard/DashboardPage.tsx')),
    nav: { label: 'screens.dashboard', icon: IconLayoutDashboard },
  },
];

export function useScreens() {
  const t = useText();
  const { can } = useSession();
  const routes = screens.filter(({ access }) => can(access));
  const links = routes.flatMap(({ path, nav }) =>
    nav ? [{ path, label: t(nav.label), icon: nav.icon }] : [],
  );
  return { routes, links };
}
