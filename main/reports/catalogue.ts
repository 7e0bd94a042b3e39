import type { Parsed } from '../../contract/methods.ts';
import type { Transactor, Tx } from '../core/tx.ts';
import { resellerInScope } from '../resellers/scope.ts';
import { balancesReport } from './balances.ts';
import type { OpenReport, Report, ReportFilter } from './report.ts';
import { transactionsReport } from './transactions.ts';

export type ReportName = Parsed<'reports.export'>['report'];
export type ReportRequest = ReportFilter & { report: ReportName };

const reports: Record<ReportName, { title: string; open: OpenReport }> = {
  transactions: { title: 'Transactions', open: transactionsReport },
  balances: { title: 'Balances', open: balancesReport },
};

async function scopeInWords(tx: Tx, { from, to, resellerId }: ReportFilter): Promise<string[]> {
  const period = [from && `From ${from}`, to && `${from ? 'to' : 'Up to'} ${to}`].filter(Boolean).join(' ');
  const words = [period || 'All time'];
  if (resellerId === undefined) return words;
  const { name } = await resellerInScope(tx, resellerId, {
    viewAll: 'transactions.view_all',
    evenDeleted: true,
  });
  return [...words, `Reseller: ${name}`];
}

export async function openReport(tx: Tx, read: Transactor['read'], request: ReportRequest): Promise<Report> {
  const { title, open } = reports[request.report];
  return { title, scope: await scopeInWords(tx, request), ...(await open(tx, read, request)) };
}
