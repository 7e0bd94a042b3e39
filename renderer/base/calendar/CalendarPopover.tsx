import { Box, Popover, type PopoverProps } from '@mantine/core';
import { lazy, Suspense } from 'react';
import type { DayGridProps } from './DayGrid.tsx';

const DayGrid = lazy(() => import('./DayGrid.tsx'));

export function CalendarPopover(props: PopoverProps) {
  return (
    <Popover
      // Were it placed within the page, focusing a day would scroll the page to its top.
      floatingStrategy="fixed"
      middlewares={{ flip: true, shift: { crossAxis: true, padding: 8 } }}
      trapFocus
      returnFocus
      {...props}
    />
  );
}

/** The calendars' code is fetched when the first one opens. */
export function LazyDayGrid(props: DayGridProps) {
  return (
    <Suspense fallback={<Box w={252} h={280} />}>
      <DayGrid {...props} />
    </Suspense>
  );
}
