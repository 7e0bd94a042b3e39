import { useMantineColorScheme } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { createSpotlight, Spotlight } from '@mantine/spotlight';
import {
  IconAddressBook,
  IconArrowBackUp,
  IconArrowsExchange,
  IconContrast,
  IconFileSpreadsheet,
  IconKey,
  IconLanguage,
  IconPlus,
  IconSearch,
  IconUser,
  IconUserPlus,
} from '@tabler/icons-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { resellerMethods } from '../../../contract/methods/resellers.ts';
import { useRead } from '../../base/api/client.ts';
import { limitsOf } from '../../base/api/input-limits.ts';
import { useSession } from '../../base/api/session.ts';
import type { Action } from '../../base/components/ActionMenu.tsx';
import { useOpenDialog } from '../../base/components/dialogs.tsx';
import { Ltr, Money } from '../../base/components/display.tsx';
import { LanguageDialog } from '../../base/components/LanguageChoices.tsx';
import { useCommonText } from '../../base/components/strings.ts';
import { holdsEveryWord } from '../../base/text/search.ts';
import { TransferDialog } from '../../features/ledger/TransferDialog.tsx';
import { useResellerActions } from '../../features/resellers/actions.tsx';
import { AddResellerDialog } from '../../features/resellers/AddResellerDialog.tsx';
import { useScreens } from './screens.ts';
import { useText } from './strings.ts';

const MATCHES = 5;
/** The second is the same key on a Persian keyboard. */
const SHORTCUTS = ['mod + K', 'mod + ن'];
/** A list that scrolls must take the focus. Spotlight hands this on to its scroll area. */
const focusableViewport = { viewportProps: { tabIndex: 0 } };
const [store, palette] = createSpotlight();

export const openPalette = palette.open;

type Entry = Action & { detail?: ReactNode };

function useCommands(): Entry[] {
  const t = useText();
  const { can } = useSession();
  const openDialog = useOpenDialog();
  const navigate = useNavigate();
  const { toggleColorScheme } = useMantineColorScheme();
  const opens = (dialog: ReactNode) => () => openDialog(dialog);
  return [
    can('resellers.view') &&
      can('transactions.transfer') && {
        label: t('palette.topUp'),
        icon: IconArrowsExchange,
        onClick: opens(<TransferDialog />),
      },
    can('resellers.view') &&
      can('transactions.withdraw') && {
        label: t('palette.withdraw'),
        icon: IconArrowBackUp,
        onClick: opens(<TransferDialog direction="withdraw" />),
      },
    can('resellers.create') && {
      label: t('palette.addReseller'),
      icon: IconUserPlus,
      onClick: opens(<AddResellerDialog />),
    },
    { label: t('palette.export'), icon: IconFileSpreadsheet, onClick: () => void navigate('/reports') },
    { label: t('palette.toggleScheme'), icon: IconContrast, onClick: toggleColorScheme },
    {
      label: t('palette.language'),
      icon: IconLanguage,
      onClick: opens(<LanguageDialog />),
    },
  ].filter((command) => command !== false);
}

function useMatches(typed: string) {
  const t = useText();
  const { can } = useSession();
  const navigate = useNavigate();
  const actionsOf = useResellerActions();
  const [search] = useDebouncedValue(typed, 100);
  const input = search === '' || search !== typed ? null : { search, limit: MATCHES };
  const resellers = useRead('resellers.list', can('resellers.view') ? input : null);
  const configs = useRead('configs.list', input);
  const customers = useRead('customers.list', input);

  return {
    isSearching: search !== typed || resellers.isLoading || configs.isLoading || customers.isLoading,
    resellers: (resellers.data?.items ?? []).flatMap((reseller): Entry[] => {
      const { id, name, username, balance } = reseller;
      const { topUp } = actionsOf(reseller);
      const open = {
        label: name,
        icon: IconUser,
        detail: <Ltr>{username}</Ltr>,
        onClick: () => void navigate(`/resellers/${id}`),
      };
      if (!topUp) return [open];
      return [
        open,
        {
          ...topUp,
          label: t('palette.topUpNamed', { name }),
          icon: IconPlus,
          detail: <Money amount={balance} />,
        },
      ];
    }),
    customers: (customers.data?.items ?? []).map(({ id, name, phone, resellerName }): Entry => ({
      label: name,
      icon: IconAddressBook,
      detail: phone ? <Ltr>{phone}</Ltr> : resellerName,
      onClick: () => void navigate(`/customers/${id}`),
    })),
    configs: (configs.data?.items ?? []).map(({ id, username, comment, resellerName }): Entry => ({
      label: username,
      icon: IconKey,
      detail: comment || resellerName,
      onClick: () => void navigate(`/configs?open=${id}`),
    })),
  };
}

/** Ctrl+K: finds a reseller, customer, config, screen or action. */
export function Palette() {
  const t = useText();
  const common = useCommonText();
  const navigate = useNavigate();
  const [query, setQuery] = useState('');
  const typed = query.trim();
  const { resellers, customers, configs, isSearching } = useMatches(typed);
  const matching = (entries: Entry[]) => entries.filter(({ label }) => holdsEveryWord(typed, [label]));
  const screens = useScreens().findable.map((link) => ({ ...link, onClick: () => void navigate(link.path) }));
  const groups = [
    { label: t('palette.screens'), entries: matching(screens) },
    { label: t('palette.actions'), entries: matching(useCommands()) },
    { label: t('palette.resellers'), entries: resellers },
    { label: t('screens.customers'), entries: customers },
    { label: t('palette.configs'), entries: configs },
  ].filter(({ entries }) => entries.length > 0);

  // Spotlight marks the first row as a key is typed, which is before the database has answered.
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const first = list.current?.querySelector('[data-action]');
    if (!first || list.current?.querySelector('[data-selected]')) return;
    first.setAttribute('data-selected', 'true');
    store.updateState((state) => ({ ...state, selected: 0 }));
  });

  return (
    <Spotlight.Root
      store={store}
      query={query}
      onQueryChange={setQuery}
      shortcut={SHORTCUTS}
      attributes={{ content: { 'aria-label': t('search') } }}
      tagsToIgnore={[]}
      scrollable
      overlayProps={{ blur: 0, backgroundOpacity: 0.45 }}
      maxHeight={420}
      zIndex={260}
      transitionProps={{ duration: 0 }}
    >
      <Spotlight.Search
        size="md"
        maxLength={limitsOf(resellerMethods['resellers.list'], 'search').maxLength}
        placeholder={t('palette.placeholder')}
        aria-label={t('search')}
        leftSection={<IconSearch size={18} />}
      />
      <Spotlight.ActionsList ref={list} {...focusableViewport}>
        {groups.map(({ label, entries }) => (
          <Spotlight.ActionsGroup key={label} label={label}>
            {entries.map(({ icon: Glyph, detail, ...entry }, index) => (
              <Spotlight.Action
                key={index}
                label={entry.label}
                leftSection={<Glyph size={16} stroke={1.7} />}
                rightSection={detail}
                onClick={entry.onClick}
              />
            ))}
          </Spotlight.ActionsGroup>
        ))}
        {groups.length === 0 && (
          <Spotlight.Empty>{isSearching ? common('loading') : t('palette.nothing')}</Spotlight.Empty>
        )}
      </Spotlight.ActionsList>
    </Spotlight.Root>
  );
}
