import { dayOf, endOfDay, iso, SECOND, shiftDay } from '../../../contract/dates.ts';
import { useSession } from '../../base/api/session.ts';
import { DayField } from '../../base/calendar/DayField.tsx';
import { useFormat } from '../../base/text/format.ts';

interface LastDayProps {
  label: string;
  /** ISO instants. A picked day lasts to its end in the book's zone, but never past `latest`. */
  value?: string;
  latest?: string | null;
  onChange: (value: string) => void;
  error?: string;
}

export function LastDayInput({ value, latest, onChange, ...rest }: LastDayProps) {
  const { zone } = useSession().book;
  const format = useFormat();
  const limit = latest ? Date.parse(latest) : Infinity;
  return (
    <DayField
      {...rest}
      withAsterisk
      value={value ? dayOf(Date.parse(value), zone) : null}
      min={format.today()}
      max={latest ? dayOf(limit, zone) : undefined}
      onChange={(day) => day && onChange(iso(Math.min(endOfDay(day, zone) - SECOND, limit)))}
    />
  );
}

/** The end of the day a month from now, as a first suggestion. */
export function inAMonth(zone: string): string {
  return iso(endOfDay(shiftDay(dayOf(Date.now(), zone), 30), zone) - SECOND);
}
