import { expect, test } from 'vitest';
import { openTestApp } from '../../support/app.ts';
import { stepsOf } from '../../support/query-plans.ts';

const WHOLE_TABLE = /^SCAN (configs|orders|entries|postings|income_totals)$|income_totals.*\(subject=\?\)/;

test.each([
  ['operator', 'dashboard.get', {}, /configs_expiry \(status=\? AND expires_at>/],
  ['reseller', 'dashboard.get', {}, /configs_active_by_owner \(reseller_id=\? AND status=\? AND expires_at>/],
  ['operator', 'resellers.get', { id: 1 }, /resellers_path \(path>\? AND path<\?\)/],
  ['operator', 'ledger.receivables', {}, /postings_credit_taken \(at>\? AND at<\?\)/],
  ['operator', 'reports.view', { report: 'income_by_reseller' }, /subject_id=\? AND day=\?/],
  ['operator', 'reports.view', { report: 'income_by_plan', from: '2026-01-01' }, /subject_id=\? AND day<\?/],
] as const)("the %s's %s %j reads no long table whole", async (who, method, input, index) => {
  const app = await openTestApp({ engine: 'better-sqlite3' });
  const resellerId = await app.reseller({ balance: 100 });
  const call = who === 'operator' ? app.call : app.as(resellerId);
  const steps = await stepsOf(app, () => call(method, input));
  expect(steps.filter((step) => WHOLE_TABLE.test(step))).toEqual([]);
  expect(steps.join('\n')).toMatch(index);
});
