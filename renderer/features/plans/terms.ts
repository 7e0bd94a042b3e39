import type { Offer, PlanView } from '../../../contract/methods/plans.ts';
import { lessPercent } from '../../../contract/money.ts';
import { useFormat } from '../../base/text/format.ts';
import { useLimitsText } from '../limits/wording.ts';
import { useText } from './strings.ts';

export type Terms = Omit<Offer, 'retailPrice'>;

export const isBooksOnly = ({ trafficBytes, unlimited }: Terms) => trafficBytes === null && !unlimited;

/** A plan's duration, traffic and speed in words. */
export function useTermsText() {
  const t = useText();
  const format = useFormat();
  const limits = useLimitsText();
  function duration({ days, hours, startsOnFirstUse }: Terms) {
    const length = days === null ? limits.hours(hours ?? 0) : limits.days(days);
    return startsOnFirstUse ? limits.fromFirstUse(length) : length;
  }
  const traffic = (terms: Terms) => (isBooksOnly(terms) ? t('booksOnly') : limits.allowance(terms));
  const speed = ({ downloadKbps }: Terms) =>
    downloadKbps !== null && t('speed', { speed: format.number(downloadKbps / 1000) });
  const summary = (terms: Terms) => format.series(duration(terms), traffic(terms), speed(terms));
  return { duration, traffic, speed, summary };
}

/** What a reseller without terms of its own pays. The percent comes first, as in the core. */
export function resellerPriceOf(plan: Pick<PlanView, 'price' | 'resellerPrice' | 'resellerDiscountPercent'>) {
  const { price, resellerPrice, resellerDiscountPercent: percent } = plan;
  return percent === null ? resellerPrice : lessPercent(price, percent);
}
