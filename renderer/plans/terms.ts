import type { Offer, PlanView } from '../../contract/methods/plans.ts';
import { lessPercent } from '../../contract/money.ts';
import { useCommonText } from '../components/strings.ts';
import { useFormat } from '../text/format.ts';
import { useText } from './strings.ts';

export type Terms = Omit<Offer, 'retailPrice'>;

export const isBooksOnly = ({ trafficBytes, unlimited }: Terms) => trafficBytes === null && !unlimited;

/** A plan's duration, traffic and speed in words. */
export function useTermsText() {
  const t = useText();
  const common = useCommonText();
  const format = useFormat();
  const duration = ({ days, hours }: Terms) =>
    days === null ? t('hours', { count: hours ?? 0 }) : t('days', { count: days });
  const traffic = ({ trafficBytes, unlimited }: Terms) =>
    trafficBytes === null ? (unlimited ? common('unlimited') : t('booksOnly')) : format.bytes(trafficBytes);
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
