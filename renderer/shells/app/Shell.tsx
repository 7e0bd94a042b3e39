import {
  ActionIcon,
  Box,
  Burger,
  Button,
  Center,
  Drawer,
  Group,
  SegmentedControl,
  Stack,
  Text,
  UnstyledButton,
  useMantineColorScheme,
} from '@mantine/core';
import { useDidUpdate, useDisclosure } from '@mantine/hooks';
import { IconDeviceDesktop, IconMapOff, IconMoon, IconSearch, IconSun } from '@tabler/icons-react';
import { lazy, Suspense, useRef } from 'react';
import { NavLink, Route, Routes, useLocation } from 'react-router';
import { useSession } from '../../base/api/session.ts';
import { catchLostFocus } from '../../base/components/dialogs.tsx';
import { EmptyState, Loading } from '../../base/components/feedback.tsx';
import { LanguageButton } from '../../base/components/LanguageChoices.tsx';
import logo from '../../base/components/logo.svg?no-inline';
import { AccountMenu } from '../../features/auth/AccountMenu.tsx';
import { Banners } from './Banners.tsx';
import { ErrorBoundary } from './ErrorBoundary.tsx';
import { openPalette, Palette } from './Palette.tsx';
import { useScreens } from './screens.ts';
import { useText } from './strings.ts';
import classes from './Shell.module.css';

const MenuTasks = lazy(() => import('../desktop/MenuTasks.tsx'));

const schemes = [
  { value: 'light', icon: IconSun },
  { value: 'auto', icon: IconDeviceDesktop },
  { value: 'dark', icon: IconMoon },
] as const;

function SchemeSwitch() {
  const t = useText();
  const { colorScheme, setColorScheme } = useMantineColorScheme();
  return (
    <SegmentedControl
      flex="none"
      me="auto"
      size="xs"
      aria-label={t('scheme.label')}
      value={colorScheme}
      onChange={setColorScheme}
      data={schemes.map(({ value, icon: Glyph }) => ({
        value,
        label: (
          <Center h={18}>
            <Glyph size={15} role="img" title={t(`scheme.${value}`)} />
          </Center>
        ),
      }))}
    />
  );
}

function BookName() {
  const { book, reseller } = useSession();
  return (
    <Group gap={8} wrap="nowrap" px={6} miw={0}>
      <img src={logo} alt="" width={24} height={24} />
      <Text fw={600} lh={1.2} lineClamp={2}>
        <bdi>{reseller?.name ?? book.name}</bdi>
      </Text>
    </Group>
  );
}

function Navigation({ onNavigate }: { onNavigate?: () => void }) {
  return (
    <Stack component="nav" gap={0} mb={6}>
      {useScreens().menu.map(({ title, links }) => (
        <div key={title} role="group" aria-label={title ?? undefined} className={classes.section}>
          {title && (
            <div className={classes.heading} aria-hidden>
              {title}
            </div>
          )}
          {links.map(({ path, label, icon: Glyph }) => (
            <UnstyledButton
              key={path}
              component={NavLink}
              to={path}
              className={classes.link}
              onClick={onNavigate}
            >
              <Glyph size={16} stroke={1.7} />
              {label}
            </UnstyledButton>
          ))}
        </div>
      ))}
    </Stack>
  );
}

export function Shell({ isDemo }: { isDemo: boolean }) {
  const t = useText();
  const { routes } = useScreens();
  const { pathname } = useLocation();
  const [isMenuOpen, menu] = useDisclosure();
  const main = useRef<HTMLDivElement>(null);
  // The focused element may have been removed with the previous screen.
  useDidUpdate(catchLostFocus, [pathname]);
  const missing = <EmptyState icon={IconMapOff} title={t('missing.title')} hint={t('missing.hint')} />;

  return (
    <div className={classes.frame}>
      <Button className={classes.skip} onClick={() => main.current?.focus()}>
        {t('skip')}
      </Button>
      <Banners isDemo={isDemo} />
      <Palette />
      <Suspense>{window.tallywire && <MenuTasks onFind={openPalette} />}</Suspense>
      <Group hiddenFrom="sm" gap={4} wrap="nowrap" className={classes.top}>
        <Burger
          size="sm"
          w={40}
          h={40}
          p={11}
          opened={isMenuOpen}
          onClick={menu.toggle}
          aria-label={t('menu')}
        />
        <BookName />
        <ActionIcon variant="subtle" color="gray" ms="auto" aria-label={t('search')} onClick={openPalette}>
          <IconSearch size={18} />
        </ActionIcon>
        <LanguageButton size={40} />
        <AccountMenu size={40} />
      </Group>
      <Drawer opened={isMenuOpen} onClose={menu.close} position="left" size={260} title={t('menu')}>
        <Navigation onNavigate={menu.close} />
        <Group mt="sm">
          <SchemeSwitch />
        </Group>
      </Drawer>
      <div className={classes.body}>
        <Stack visibleFrom="sm" gap={0} className={classes.side}>
          <BookName />
          <UnstyledButton className={`${classes.link} ${classes.search}`} onClick={openPalette}>
            <IconSearch size={15} />
            {t('search')}
            <Text span size="xs" ms="auto">
              {t('shortcut')}
            </Text>
          </UnstyledButton>
          <Navigation />
          <Group mt="auto" gap={2} wrap="nowrap">
            <SchemeSwitch />
            <LanguageButton />
            <AccountMenu />
          </Group>
        </Stack>
        <Box component="main" key={pathname} ref={main} tabIndex={-1} className={classes.main}>
          <div className={classes.page}>
            <ErrorBoundary>
              <Suspense fallback={<Loading />}>
                <Routes>
                  {routes.map(({ path, page: Page }) => (
                    <Route key={path} path={path} element={<Page />} />
                  ))}
                  <Route path="*" element={missing} />
                </Routes>
              </Suspense>
            </ErrorBoundary>
          </div>
        </Box>
      </div>
    </div>
  );
}
