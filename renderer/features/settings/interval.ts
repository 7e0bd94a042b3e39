import { useText } from './strings.ts';

const HOUR = 60;
const DAY = 24 * HOUR;

/** Words an interval of minutes, as `Every 6 hours`. */
export function useIntervalName() {
  const t = useText();
  return (minutes: number) => {
    if (minutes === 0) return t('every.never');
    if (minutes % DAY === 0) return t('every.days', { count: minutes / DAY });
    return minutes % HOUR === 0
      ? t('every.hours', { count: minutes / HOUR })
      : t('every.minutes', { count: minutes });
  };
}
