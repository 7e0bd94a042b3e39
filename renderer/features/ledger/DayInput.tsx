import { dayOf, HOUR, iso, startOfDay } from '../../../contract/dates.ts';
import { useSession } from '../../base/api/session.ts';
import { DayField } from '../../base/calendar/DayField.tsx';
import type { TypedDayProps } from '../../base/calendar/TypedDay.tsx';
import { useFormat } from '../../base/text/format.ts';
import { useText } from './strings.ts';

/** The day that an entry counts for. Empty is today. `notBefore` is the time of an entry that it must follow. */
export function DayInput({ notBefore, ...props }: TypedDayProps & { notBefore?: string }) {
  const t = useText();
  const format = useFormat();
  const { zone } = useSession().book;
  return (
    <DayField
      label={t('move.date')}
      placeholder={t('move.today')}
      clearable
      min={notBefore && dayOf(Date.parse(notBefore), zone)}
      max={format.today()}
      {...props}
    />
  );
}

/** Turns a `DayInput`'s value into a method's `at`: noon of an earlier day, and nothing for today. */
export function useBackdate() {
  const format = useFormat();
  const { zone } = useSession().book;
  return (day: string | null, notBefore?: string) => {
    if (day === null || day === format.today()) return undefined;
    return iso(Math.max(startOfDay(day, zone) + 12 * HOUR, notBefore ? Date.parse(notBefore) : 0));
  };
}
