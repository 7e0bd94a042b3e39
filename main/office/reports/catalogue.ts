import { writtenDay, type Calendar } from '../../../contract/calendars.ts';
import { Refusal } from '../../../contract/errors.ts';
import { reportKinds, type ReportName } from '../../../contract/methods/reports.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { resellerInScope } from '../../kernel/access/scope.ts';
import { today } from '../../kernel/book/book.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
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

const reports: Record<ReportName, { title: Phrase; open: OpenReport }> = {
  transactions: { title: phrase('reports.transactions'), open: transactionsReport },
  statement: { title: phrase('reports.statement'), open: statementReport },
  activity: { title: phrase('reports.activity'), open: activityReport },
  balances: { title: phrase('reports.balances'), open: balancesReport },
  receivables: { title: phrase('reports.receivables'), open: receivablesReport },
  general_ledger: { title: phrase('reports.generalLedger'), open: generalLedgerReport },
  trial_balance: { title: phrase('reports.trialBalance'), open: trialBalanceReport },
  income_by_type: { title: phrase('reports.incomeByType'), open: incomeByType },
  income_by_plan: { title: phrase('reports.incomeByPlan'), open: incomeByPlan },
  income_by_reseller: { title: phrase('reports.incomeByReseller'), open: incomeByReseller },
  income_by_month: { title: phrase('reports.incomeByMonth'), open: incomeByMonth },
  usage: { title: phrase('reports.usage'), open: usageReport },
  usage_by_reseller: { title: phrase('reports.usageByReseller'), open: resellerUsageReport },
  expiring: { title: phrase('reports.expiring'), open: expiringReport },
  audit: { title: phrase('reports.audit'), open: auditReport },
};

const filterWords = { resellerId: 'reseller', type: 'type', account: 'account', action: 'action' };

function checkRequest({ caller }: Tx, request: ReportRequest): void {
  const { report, from, to } = request;
  const { filters, operatorOnly } = reportKinds[report];
  if (operatorOnly && caller.reseller) {
    throw new Refusal('forbidden', phrase('reports.operatorOnly', { report }), 'report');
  }
  if (from && to && from > to) {
    throw new Refusal('invalid_input', phrase('reports.daysReversed', { to, from }), 'to');
  }
  for (const field of ['resellerId', 'type', 'account', 'action'] as const) {
    if (request[field] === undefined || filters.includes(field)) continue;
    throw new Refusal(
      'invalid_input',
      phrase('reports.noSuchFilter', { report, field: filterWords[field] }),
      field,
    );
  }
}

function periodOf(tx: Tx, { report, calendar, ...days }: ReportRequest): Phrase {
  const [from, to] = [days.from, days.to].map((day) => day && writtenDay(day, calendar));
  if (reportKinds[report].period === 'day')
    return phrase('reports.atEndOf', { to: to ?? writtenDay(today(tx), calendar) });
  if (from === undefined)
    return to === undefined ? phrase('reports.allTime') : phrase('reports.upTo', { to });
  return to === undefined ? phrase('reports.from', { from }) : phrase('reports.fromTo', { from, to });
}

async function scopeOf(tx: Tx, request: ReportRequest): Promise<Phrase[]> {
  const { resellerId, type, account, action } = request;
  const viewAll =
    reportKinds[request.report].group === 'service' ? 'subscribers.view_all' : 'transactions.view_all';
  const reseller = resellerId && (await resellerInScope(tx, resellerId, { viewAll, evenDeleted: true })).name;
  return [
    periodOf(tx, request),
    ...(reseller ? [phrase('reports.ofReseller', { reseller })] : []),
    ...(type ? [phrase('reports.ofType', { type })] : []),
    ...(account ? [phrase('reports.ofAccount', { account })] : []),
    ...(action ? [phrase('reports.ofAction', { action })] : []),
  ];
}

export async function openReport(tx: Tx, read: Transactor['read'], asked: ReportRequest): Promise<Report> {
  const startsToday = reportKinds[asked.report].period === 'future' && !asked.from;
  const request = startsToday ? { ...asked, from: today(tx) } : asked;
  checkRequest(tx, request);
  const { title, open } = reports[request.report];
  return { title, scope: await scopeOf(tx, request), ...(await open(tx, read, request)) };
}
