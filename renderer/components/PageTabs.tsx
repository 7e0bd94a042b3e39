import { Tabs } from '@mantine/core';
import type { ReactNode } from 'react';
import { useUrlState } from './url-state.ts';

interface PageTab {
  name: string;
  label: string;
  badge?: ReactNode;
  content: ReactNode;
}

/** A page's tabs. The open one is named in the address, as `?tab=`, and is the first by default. */
export function PageTabs({ tabs }: { tabs: PageTab[] }) {
  const url = useUrlState();
  const shown = tabs.find(({ name }) => name === url.get('tab')) ?? tabs[0];
  if (!shown) return null;
  return (
    <Tabs value={shown.name} onChange={(tab) => url.set({ tab })}>
      <Tabs.List mb="sm">
        {tabs.map(({ name, label, badge }) => (
          <Tabs.Tab key={name} value={name} rightSection={badge}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel key={shown.name} value={shown.name}>
        {shown.content}
      </Tabs.Panel>
    </Tabs>
  );
}
