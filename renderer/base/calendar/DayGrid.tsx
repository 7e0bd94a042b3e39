import { enUS as jalaliEnglish, faIR as jalaliPersian, DayPicker as JalaliPicker } from '@daypicker/persian';
import { DayButton, DayPicker as GregorianPicker, type DayButtonProps } from '@daypicker/react';
import { enUS } from '@daypicker/react/locale/en-US';
import { faIR } from '@daypicker/react/locale/fa-IR';
import { useFormat } from '../text/format.ts';
import { usePreferences } from '../text/preferences.ts';
import './day-grid.css';
import type { DayLimits } from './TypedDay.tsx';

const MONDAY = 1;
const SATURDAY = 6;

const calendars = {
  gregory: { Picker: GregorianPicker, locales: { en: enUS, fa: faIR } },
  persian: { Picker: JalaliPicker, locales: { en: jalaliEnglish, fa: jalaliPersian } },
};

export interface DayGridProps extends DayLimits {
  /** The ends of what is marked, as ISO days. */
  from?: string | null;
  to?: string | null;
  onPick: (day: string) => void;
}

// The picker counts in the system's zone, where every day has a noon.
const dateOf = (day: string) => new Date(`${day}T12:00`);
const dayOfPicked = (date: Date) =>
  new Date(Date.UTC(date.getFullYear(), date.getMonth(), date.getDate())).toISOString().slice(0, 10);

/** Shows the popover's focus trap where to start. */
function Day(props: DayButtonProps) {
  return <DayButton {...props} data-autofocus={props.tabIndex === 0 || undefined} />;
}
const components = { DayButton: Day };

export default function DayGrid({ from, to, min, max, onPick }: DayGridProps) {
  const format = useFormat();
  const { language, calendar, digits } = usePreferences();
  const { Picker, locales } = calendars[calendar];
  const weekday = new Intl.DateTimeFormat(language, { weekday: language === 'fa' ? 'narrow' : 'short' });
  const [first, last] = [min, max].map((day) => (day ? dateOf(day) : undefined));
  return (
    <Picker
      mode="range"
      autoFocus
      fixedWeeks
      showOutsideDays
      navLayout="around"
      components={components}
      locale={locales[language]}
      numerals={digits}
      dir={format.direction}
      weekStartsOn={calendar === 'persian' || language === 'fa' ? SATURDAY : MONDAY}
      formatters={{ formatWeekdayName: (date) => weekday.format(date) }}
      today={dateOf(format.today())}
      defaultMonth={dateOf(to ?? from ?? format.today())}
      startMonth={first}
      endMonth={last}
      disabled={[first ? { before: first } : false, last ? { after: last } : false]}
      selected={from ? { from: dateOf(from), to: dateOf(to ?? from) } : undefined}
      onSelect={(_range, date) => onPick(dayOfPicked(date))}
    />
  );
}
