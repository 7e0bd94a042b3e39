import { Select, TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { startOfMonth, startOfYear } from '../../../contract/calendars.ts';
import { shiftDay } from '../../../contract/dates.ts';
import { resellerMethods } from '../../../contract/methods/resellers.ts';
import { limitsOf } from '../api/input-limits.ts';
import { DayRangeField, type DayRange } from '../calendar/DayRangeField.tsx';
import { useCommonText } from '../components/strings.ts';
import { useFormat } from '../text/format.ts';
import { usePreferences } from '../text/preferences.ts';

/** Every list method takes the same `search`. */
export function SearchInput(props: { label: string; value: string; onChange: (value: string) => void }) {
  return (
    <TextInput
      type="search"
      flex={{ base: '1 1 200px', sm: '1 1 100px' }}
      maw={{ xs: 280 }}
      maxLength={limitsOf(resellerMethods['resellers.list'], 'search').maxLength}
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
  /** Hides it on narrower windows, while nothing is chosen. */
  visibleFrom?: 'lg';
}

export function SelectFilter<Value extends string | number>(props: SelectFilterProps<Value>) {
  const { label, options, value, onChange } = props;
  const chosenLength = options.find((option) => option.value === value)?.label.length ?? 0;
  return (
    <Select
      w={chosenLength > 10 ? 200 : 140}
      visibleFrom={value === undefined ? props.visibleFrom : undefined}
      clearable
      placeholder={label}
      aria-label={label}
      styles={{ options: { maxHeight: 'min(500px, 70dvh)' } }}
      comboboxProps={{ width: 220, position: 'bottom-start' }}
      data={options.map((option) => ({ value: String(option.value), label: option.label }))}
      value={value === undefined ? null : String(value)}
      onChange={(chosen) => onChange(options.find((option) => String(option.value) === chosen)?.value)}
    />
  );
}

export type { DayRange };

export function DateRangeFilter({
  value,
  onChange,
}: {
  value: DayRange;
  onChange: (range: DayRange) => void;
}) {
  const t = useCommonText();
  const today = useFormat().today();
  const { calendar } = usePreferences();
  const monthStart = startOfMonth(today, calendar);
  const lastMonthEnd = shiftDay(monthStart, -1);
  return (
    <DayRangeField
      label={t('anyDate')}
      presets={[
        { label: t('dates.today'), range: { from: today, to: today } },
        { label: t('dates.week'), range: { from: shiftDay(today, -6), to: today } },
        { label: t('dates.thisMonth'), range: { from: monthStart, to: today } },
        {
          label: t('dates.lastMonth'),
          range: { from: startOfMonth(lastMonthEnd, calendar), to: lastMonthEnd },
        },
        { label: t('dates.year'), range: { from: startOfYear(today, calendar), to: today } },
      ]}
      value={value}
      onChange={onChange}
    />
  );
}
