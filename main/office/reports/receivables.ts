import { receivablesOf } from '../../money/ledger/receivables.ts';
import { column, summed } from './columns.ts';
import { listed, type OpenReport } from './report.ts';

const columns = [
  column('username'),
  column('name'),
  summed('days_0_30'),
  summed('days_31_60'),
  summed('days_61_90'),
  summed('days_over_90'),
  summed('owed'),
];

export const receivablesReport: OpenReport = async (tx, _read, { resellerId, to }) => {
  const debts = await receivablesOf(tx, { asOf: to });
  return listed(
    columns,
    debts
      .filter(({ id }) => id === (resellerId ?? id))
      .map(({ username, name, upTo30, upTo60, upTo90, over90, owed }) => ({
        username,
        name,
        days_0_30: upTo30,
        days_31_60: upTo60,
        days_61_90: upTo90,
        days_over_90: over90,
        owed,
      })),
  );
};
