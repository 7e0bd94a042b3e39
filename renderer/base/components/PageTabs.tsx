import { Tabs } from '@mantine/core';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';

interface PageTabsProps {
  /** The first shows unless `?tab=` names another. Only the one on show is drawn. */
  tabs: { name: string; label: string; badge?: ReactNode; content: ReactNode }[];
  /** The URL parameter to keep when the tab changes. The others are the old tab's filters, and are dropped. */
  keep?: string;
}

function middleOf(element: Element) {
  const { x, width } = element.getBoundingClientRect();
  return x + width / 2;
}

/** Centres a tab in its strip, and leaves the page where it is. */
function reveal(tab: HTMLElement | null) {
  const strip = tab?.closest('.tab-strip');
  if (tab && strip) strip.scrollBy(middleOf(tab) - middleOf(strip), 0);
}

/** A page's tabs, on one line that scrolls where they do not fit. */
export function PageTabs({ tabs, keep }: PageTabsProps) {
  const [params, setParams] = useSearchParams();
  const shown = tabs.find(({ name }) => name === params.get('tab')) ?? tabs[0];
  if (!shown) return null;
  const kept = [...params].filter(([name]) => name === keep);
  return (
    <Tabs value={shown.name} onChange={(tab) => tab && setParams([['tab', tab], ...kept], { replace: true })}>
      <div className="tab-strip">
        <Tabs.List>
          {tabs.map(({ name, label, badge }) => (
            <Tabs.Tab
              key={name}
              ref={name === shown.name ? reveal : undefined}
              value={name}
              rightSection={badge}
            >
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
      </div>
      <Tabs.Panel key={shown.name} value={shown.name}>
        {shown.content}
      </Tabs.Panel>
    </Tabs>
  );
}
