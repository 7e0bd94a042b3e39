import { Select, TextInput } from '@mantine/core';
import { DatePickerInput } from '@mantine/dates';
import { IconCalendar, IconSearch } from '@tabler/icons-react';
import { useState } from 'react';
import { shiftDay } from '../../contract/dates.ts';
import { useFormat } from '../text/format.ts';
import { useCommonText } from './strings.ts';

export function SearchInput(props: { label: string; value: string; onChange: (value: string) => void }) {
  return (
    <TextInput
      type="search"
      flex="1 1 120px"
      maw={{ xs: 280 }}
      maxLength={200}
      placeholder={props.label}
      aria-label={props.label}
      leftSection={<IconSearch size={15} />}
      value={props.value}
      onChange={(event) => props.onChange(event.currentTarget.value)}
    />
  );
}

interface SelectFilterProps<Value extends string | number> {
  /** Shown while nothing is chosen, such as "Any status". */
  label: string;
  options: { value: Value; label: string }[];
  value: Value | undefined;
  onChange: (value: Value | undefined) => void;
}

export function SelectFilter<Value extends string | number>(props: SelectFilterProps<Value>) {
  const { label, options, value, onChange } = props;
  return (
    <Select
      w={140}
      clearable
      placeholder={label}
      aria-label={label}
      comboboxProps={{ width: 220, position: 'bottom-start' }}
      data={options.map((option) => ({ value: String(option.value), label: option.label }))}
      value={value === undefined ? null : String(value)}
      onChange={(chosen) => onChange(options.find((option) => String(option.value) === chosen)?.value)}
    />
  );
}

/** Days in the book's zone, ready to spread into a list method's input. */
export interface DayRange {
  from?: string;
  to?: string;
}

export function DateRangeFilter({
  value,
  onChange,
}: {
  value: DayRange;
  onChange: (range: DayRange) => void;
}) {
  const t = useCommonText();
  const today = useFormat().today();
  const [firstClick, setFirstClick] = useState<string | null>(null);
  const monthStart = `${today.slice(0, 7)}-01`;
  const lastMonthEnd = shiftDay(monthStart, -1);
  return (
    <DatePickerInput
      type="range"
      miw={130}
      clearable
      allowSingleDateInRange
      valueFormat="MMM D, YYYY"
      placeholder={t('anyDate')}
      aria-label={t('anyDate')}
      leftSection={<IconCalendar size={15} />}
      leftSectionPointerEvents="none"
      presets={[
        { label: t('dates.today'), value: [today, today] },
        { label: t('dates.week'), value: [shiftDay(today, -6), today] },
        { label: t('dates.thisMonth'), value: [monthStart, today] },
        { label: t('dates.lastMonth'), value: [`${lastMonthEnd.slice(0, 7)}-01`, lastMonthEnd] },
        { label: t('dates.year'), value: [`${today.slice(0, 4)}-01-01`, today] },
      ]}
      value={firstClick ? [firstClick, null] : [value.from ?? null, value.to ?? null]}
      onChange={([from, to]) => {
        setFirstClick(to ? null : from);
        if (from && to) onChange({ from, to });
        else if (!from) onChange({});
      }}
    />
  );
}
