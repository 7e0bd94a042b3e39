import { ActionIcon, CloseButton, Group, Popover } from '@mantine/core';
import { IconCalendar } from '@tabler/icons-react';
import { useState } from 'react';
import { CalendarPopover, LazyDayGrid } from './CalendarPopover.tsx';
import { useText } from './strings.ts';
import { TypedDay, type TypedDayProps } from './TypedDay.tsx';

/** A day to type, or to pick from the calendar that its button or the down arrow opens. */
export function DayField(props: TypedDayProps) {
  const { value, onChange, min, max, clearable } = props;
  const t = useText();
  const [opened, setOpened] = useState(false);
  const [picks, setPicks] = useState(0);
  const canClear = clearable && Boolean(value);

  function pick(day: string | null) {
    setOpened(false);
    setPicks(picks + 1);
    onChange(day);
  }

  const buttons = (
    <Group gap={0} wrap="nowrap">
      {canClear && <CloseButton size="sm" tabIndex={-1} aria-label={t('clear')} onClick={() => pick(null)} />}
      <CalendarPopover opened={opened} onChange={setOpened} position="bottom-end">
        <Popover.Target>
          <ActionIcon variant="subtle" color="gray" aria-label={t('open')} onClick={() => setOpened(!opened)}>
            <IconCalendar size={15} />
          </ActionIcon>
        </Popover.Target>
        <Popover.Dropdown p="xs">
          <LazyDayGrid from={value} min={min} max={max} onPick={pick} />
        </Popover.Dropdown>
      </CalendarPopover>
    </Group>
  );

  return (
    <TypedDay
      {...props}
      revision={picks}
      rightSection={buttons}
      rightSectionWidth={canClear ? 62 : 40}
      rightSectionPointerEvents="all"
      onKeyDown={(event) => {
        if (event.key !== 'ArrowDown') return;
        event.preventDefault();
        setOpened(true);
      }}
    />
  );
}
