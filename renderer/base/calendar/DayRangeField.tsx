import { Button, CloseButton, Flex, Group, Input, InputBase, Popover, Stack } from '@mantine/core';
import { IconCalendar } from '@tabler/icons-react';
import { useState } from 'react';
import { useFormat } from '../text/format.ts';
import { CalendarPopover, LazyDayGrid } from './CalendarPopover.tsx';
import { useText } from './strings.ts';
import { TypedDay } from './TypedDay.tsx';

/** Days in the book's zone, ready to spread into a list method's input. */
export interface DayRange {
  from?: string;
  to?: string;
}

interface RangeProps {
  value: DayRange;
  presets: { label: string; range: DayRange }[];
  onChange: (range: DayRange) => void;
}

const between = (one: string, other: string) =>
  one <= other ? { from: one, to: other } : { from: other, to: one };

function RangeChoice({ value, presets, onChange }: RangeProps) {
  const t = useText();
  const [{ from, to }, setEnds] = useState(value);
  const [picks, setPicks] = useState(0);

  function pick(day: string) {
    if (from && !to) return onChange(between(from, day));
    setEnds({ from: day });
    setPicks(picks + 1);
  }

  const field = { flex: 1, revision: picks };
  return (
    <Flex gap="xs" direction={{ base: 'column', xs: 'row' }}>
      <Flex gap={2} wrap="wrap" direction={{ base: 'row', xs: 'column' }} maw={280}>
        {presets.map(({ label, range }) => (
          <Button
            key={label}
            size="xs"
            variant={range.from === from && range.to === to ? 'light' : 'subtle'}
            justify="start"
            onClick={() => onChange(range)}
          >
            {label}
          </Button>
        ))}
      </Flex>
      <Stack gap="xs" w={280}>
        <LazyDayGrid from={from} to={to} onPick={pick} />
        <form
          noValidate
          onSubmit={(event) => {
            event.preventDefault();
            if (from && to && event.currentTarget.checkValidity()) onChange(between(from, to));
          }}
        >
          <Group gap="xs" align="start" wrap="nowrap">
            <TypedDay
              {...field}
              label={t('from')}
              value={from}
              onChange={(day) => day && setEnds({ from: day, to })}
            />
            <TypedDay
              {...field}
              label={t('to')}
              value={to}
              onChange={(day) => day && setEnds({ from, to: day })}
            />
          </Group>
          <Button type="submit" variant="default" mt="xs" fullWidth disabled={!from || !to}>
            {t('apply')}
          </Button>
        </form>
      </Stack>
    </Flex>
  );
}

/** A range to take from the presets, to pick by its two ends, or to type. `label` shows while there is none. */
export function DayRangeField({ label, value, presets, onChange }: RangeProps & { label: string }) {
  const t = useText();
  const { fullDay } = useFormat();
  const [opened, setOpened] = useState(false);
  const { from, to } = value;
  const shown = from && to && (from === to ? fullDay(from) : `${fullDay(from)} – ${fullDay(to)}`);
  return (
    <CalendarPopover opened={opened} onChange={setOpened} position="bottom-start">
      <Popover.Target>
        <InputBase
          component="button"
          type="button"
          pointer
          miw={shown ? 'max-content' : 130}
          aria-label={shown ? `${t('range')}: ${shown}` : label}
          leftSection={<IconCalendar size={15} />}
          leftSectionPointerEvents="none"
          rightSection={
            shown && <CloseButton size="sm" aria-label={t('clear')} onClick={() => onChange({})} />
          }
          rightSectionPointerEvents="all"
          onClick={() => setOpened(!opened)}
        >
          {shown || <Input.Placeholder>{label}</Input.Placeholder>}
        </InputBase>
      </Popover.Target>
      <Popover.Dropdown p="xs" mah="calc(100dvh - 16px)" style={{ overflowY: 'auto' }}>
        <RangeChoice
          value={value}
          presets={presets}
          onChange={(range) => {
            setOpened(false);
            onChange(range);
          }}
        />
      </Popover.Dropdown>
    </CalendarPopover>
  );
}
