import { startOfMonth, startOfYear } from '../../../contract/calendars.ts';
import { shiftDay } from '../../../contract/dates.ts';
import { entryType } from '../../../contract/entry-types.ts';
import { day } from '../../../contract/fields.ts';
import type { Input } from '../../../contract/methods.ts';
import { reportKinds, reportName } from '../../../contract/methods/reports.ts';
import { useSession } from '../../base/api/session.ts';
import { useUrlState } from '../../base/components/url-state.ts';
import { useFormat } from '../../base/text/format.ts';
import { usePreferences } from '../../base/text/preferences.ts';

export type ReportRequest = Omit<Input<'reports.view'>, 'limit' | 'offset' | 'requestId'>;

export const DAYS_AHEAD = [7, 30, 90];

/** The report and its filters are kept in the address. A filter stays there while a report has no use for it. */
export function useReportRequest() {
  const url = useUrlState();
  const { isOperator } = useSession();
  const today = useFormat().today();
  const { calendar } = usePreferences();
  const offered = reportName.options.filter((name) => isOperator || !reportKinds[name].operatorOnly);
  const report = offered.find((name) => name === url.get('report')) ?? 'transactions';
  const { filters, period } = reportKinds[report];
  const daysAhead = DAYS_AHEAD.find((days) => days === url.getId('days')) ?? 30;

  const usualStart = report === 'income_by_month' ? startOfYear : startOfMonth;

  function dates() {
    if (period === 'future') return { from: today, to: shiftDay(today, daysAhead) };
    if (url.get('period') === 'all') return {};
    const to = day.safeParse(url.get('to')).data ?? today;
    return period === 'day'
      ? { to }
      : { from: day.safeParse(url.get('from')).data ?? usualStart(to, calendar), to };
  }

  const request: ReportRequest = {
    report,
    calendar,
    ...dates(),
    ...(filters.includes('resellerId') && { resellerId: url.getId('resellerId') }),
    ...(filters.includes('type') && { type: entryType.safeParse(url.get('type')).data }),
    ...(filters.includes('account') && { account: url.get('account') }),
    ...(filters.includes('action') && { action: url.get('action') }),
  };
  return {
    request,
    offered,
    daysAhead,
    change: (changes: Parameters<typeof url.set>[0]) => url.set(changes),
  };
}
