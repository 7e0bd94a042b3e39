import { writtenDay, type Calendar } from '../../../contract/calendars.ts';
import { Refusal } from '../../../contract/errors.ts';
import { reportKinds, type ReportName } from '../../../contract/methods/reports.ts';
import { today } from '../../kernel/book/book.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import { resellerInScope } from '../../kernel/access/scope.ts';
import { generalLedgerReport, trialBalanceReport } from './accounts.ts';
import { activityReport, auditReport } from './audit-trail.ts';
import { balancesReport } from './balances.ts';
import { expiringReport, resellerUsageReport, usageReport } from './configs.ts';
import { incomeByMonth, incomeByPlan, incomeByReseller, incomeByType } from './income.ts';
import { receivablesReport } from './receivables.ts';
import type { OpenReport, Report, ReportFilter } from './report.ts';
import { statementReport } from './statement.ts';
import { transactionsReport } from './transactions.ts';

export type { ReportName };
export type ReportRequest = ReportFilter & { report: ReportName; calendar: Calendar };

const reports: Record<ReportName, { title: string; open: OpenReport }> = {
  transactions: { title: 'Transactions', open: transactionsReport },
  statement: { title: 'Statement', open: statementReport },
  activity: { title: 'Reseller activity', open: activityReport },
  balances: { title: 'Balances', open: balancesReport },
  receivables: { title: 'Receivables by age', open: receivablesReport },
  general_ledger: { title: 'General ledger', open: generalLedgerReport },
  trial_balance: { title: 'Trial balance', open: trialBalanceReport },
  income_by_type: { title: 'Income by type', open: incomeByType },
  income_by_plan: { title: 'Income by plan', open: incomeByPlan },
  income_by_reseller: { title: 'Income by reseller', open: incomeByReseller },
  income_by_month: { title: 'Income by month', open: incomeByMonth },
  usage: { title: 'Usage by config', open: usageReport },
  usage_by_reseller: { title: 'Usage by reseller', open: resellerUsageReport },
  expiring: { title: 'Expiring configs', open: expiringReport },
  audit: { title: 'Audit log', open: auditReport },
};

const filterWords = { resellerId: 'reseller', type: 'type', account: 'account', action: 'action' };

function checkRequest({ caller }: Tx, request: ReportRequest): void {
  const { report, from, to } = request;
  const { filters, operatorOnly } = reportKinds[report];
  if (operatorOnly && caller.reseller) {
    throw new Refusal('forbidden', `Only the operator can open the report ${report}.`, 'report');
  }
  if (from && to && from > to) {
    throw new Refusal('invalid_input', `The last day, ${to}, is before the first, ${from}.`, 'to');
  }
  for (const field of ['resellerId', 'type', 'account', 'action'] as const) {
    if (request[field] === undefined || filters.includes(field)) continue;
    throw new Refusal('invalid_input', `The report ${report} has no ${filterWords[field]} filter.`, field);
  }
}

function periodInWords(tx: Tx, { report, calendar, ...days }: ReportRequest): string {
  const [from, to] = [days.from, days.to].map((day) => day && writtenDay(day, calendar));
  if (reportKinds[report].period === 'day') return `At the end of ${to ?? writtenDay(today(tx), calendar)}`;
  if (from === undefined) return to === undefined ? 'All time' : `Up to ${to}`;
  return to === undefined ? `From ${from}` : `${from} to ${to}`;
}

async function scopeInWords(tx: Tx, request: ReportRequest): Promise<string[]> {
  const { resellerId, type, account, action } = request;
  const viewAll =
    reportKinds[request.report].group === 'service' ? 'subscribers.view_all' : 'transactions.view_all';
  const reseller = resellerId && (await resellerInScope(tx, resellerId, { viewAll, evenDeleted: true })).name;
  return [
    periodInWords(tx, request),
    ...(reseller ? [`Reseller: ${reseller}`] : []),
    ...(type ? [`Type: ${type}`] : []),
    ...(account ? [`Account: ${account}`] : []),
    ...(action ? [`Action: ${action}`] : []),
  ];
}

export async function openReport(tx: Tx, read: Transactor['read'], asked: ReportRequest): Promise<Report> {
  const startsToday = reportKinds[asked.report].period === 'future' && !asked.from;
  const request = startsToday ? { ...asked, from: today(tx) } : asked;
  checkRequest(tx, request);
  const { title, open } = reports[request.report];
  return { title, scope: await scopeInWords(tx, request), ...(await open(tx, read, request)) };
}
