import type { ResetPeriod } from '../../../contract/panel-kinds.ts';
import { useLocale } from '../../base/text/locale.ts';
import { useText } from './strings.ts';

interface Allowance {
  trafficBytes: number | null;
  resetEvery?: ResetPeriod | null;
}

interface Term {
  expiresAt: string | null;
  firstUseDays?: number | null;
}

/** A term and an allowance in words, for every screen. It needs no open books, so the customer's page uses it too. */
export function useLimitsText() {
  const t = useText();
  const { bytes } = useLocale();
  const days = (count: number) => t('days', { count });
  const hours = (count: number) => t('hours', { count });
  const fromFirstUse = (length: string) => t('fromFirstUse', { length });
  // A panel keeps an unstarted term in seconds, so it need not be whole days.
  const length = (count: number) =>
    count < 2 && count !== 1 ? hours(Math.ceil(count * 24 - 1e-6)) : days(Math.round(count * 10) / 10);

  return {
    days,
    hours,
    length,
    fromFirstUse,
    notStarted: t('notStarted'),
    /** `Resets every month`. */
    resets: (period: ResetPeriod) => t(`resets.${period}`),
    /** `20 GB`, `20 GB a month` or `Unlimited`. */
    allowance: ({ trafficBytes, resetEvery }: Allowance) => {
      if (trafficBytes === null) return t('unlimited');
      return resetEvery ? t(`per.${resetEvery}`, { bytes: bytes(trafficBytes) }) : bytes(trafficBytes);
    },
    /** The date as `when` words it, `90 days from first use` or `No expiry`. */
    end: ({ expiresAt, firstUseDays }: Term, when: (at: string) => string) => {
      if (firstUseDays) return fromFirstUse(length(firstUseDays));
      return expiresAt === null ? t('noExpiry') : when(expiresAt);
    },
  };
}
