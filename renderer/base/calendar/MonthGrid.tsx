import { ActionIcon, Button, Group, SimpleGrid, Stack, Text } from '@mantine/core';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import { useState } from 'react';
import { monthOf, shiftMonth } from '../../../contract/calendars.ts';
import { useFormat } from '../text/format.ts';
import { usePreferences } from '../text/preferences.ts';
import { useText } from './strings.ts';

/** The months of the reader's calendar that have begun, a year at a time. Gives `2026-12` or `1405-09`. */
export function MonthGrid({ onPick }: { onPick: (month: string) => void }) {
  const t = useText();
  const format = useFormat();
  const current = monthOf(format.today(), usePreferences().calendar);
  const [yearsBack, setYearsBack] = useState(0);
  const year = Number(current.slice(0, 4)) - yearsBack;
  const months = Array.from({ length: 12 }, (_, index) => shiftMonth(`${year}-01`, index));
  const [Earlier, Later] =
    format.direction === 'rtl' ? [IconChevronRight, IconChevronLeft] : [IconChevronLeft, IconChevronRight];
  const arrow = { variant: 'subtle', color: 'gray' };
  return (
    <Stack gap={4}>
      <Group justify="space-between">
        <ActionIcon {...arrow} aria-label={t('previousYear')} onClick={() => setYearsBack(yearsBack + 1)}>
          <Earlier size={16} />
        </ActionIcon>
        <Text fw={600} aria-live="polite">
          {format.digits(year)}
        </Text>
        <ActionIcon
          {...arrow}
          aria-label={t('nextYear')}
          // A button that became disabled would drop the focus.
          aria-disabled={yearsBack === 0}
          opacity={yearsBack === 0 ? 0.35 : 1}
          onClick={() => setYearsBack(Math.max(yearsBack - 1, 0))}
        >
          <Later size={16} />
        </ActionIcon>
      </Group>
      <SimpleGrid cols={3} spacing={4}>
        {months.map((month) => (
          <Button
            key={month}
            variant={month === current ? 'light' : 'default'}
            px={0}
            aria-label={format.month(month)}
            disabled={month > current}
            data-autofocus={month === current || undefined}
            onClick={() => onPick(month)}
          >
            {format.shortMonth(month)}
          </Button>
        ))}
      </SimpleGrid>
    </Stack>
  );
}
