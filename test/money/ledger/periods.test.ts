import { expect, test } from 'vitest';
import { openTestApp, refusal } from '../../support/app.ts';

test("nothing is dated inside a closed period, which ends at midnight in the book's zone", async () => {
  const app = await openTestApp({ setup: { zone: 'Asia/Tehran' } });
  const resellerId = await app.reseller();
  const move = (at) => ({ resellerId, amount: 100, at });
  const old = await app.call('ledger.transfer', { ...move('2026-01-10T00:00:00Z'), paidBy: 'on_account' });
  await app.call('books.closePeriod', { through: '2026-01-31' });

  const at = '2026-01-31T20:29:59Z';
  const closed = refusal('conflict', /closed through 2026-01-31.*reopen/);
  for (const method of ['ledger.transfer', 'ledger.withdraw', 'ledger.payment', 'ledger.opening'] as const) {
    await expect(app.call(method, move(at))).rejects.toMatchObject(closed);
  }
  await expect(app.call('ledger.reverse', { ...old, at })).rejects.toMatchObject(closed);
  await app.call('ledger.transfer', move('2026-01-31T20:30:00Z'));
  const reversal = await app.call('ledger.entry', await app.call('ledger.reverse', old));
  expect(reversal.at).toMatch(/^2026-03-01/);
});

test('closing only moves forward and never covers today; reopening is its own audited step', async () => {
  const app = await openTestApp();
  const close = (through) => app.call('books.closePeriod', { through });
  const reopen = (from?) => app.call('books.reopenPeriod', { from });
  await expect(reopen()).rejects.toMatchObject(refusal('conflict', /No period/));
  await expect(close('2026-03-01')).rejects.toMatchObject(refusal('invalid_input', /yesterday/));
  await close('2026-02-28');
  await expect(close('2026-01-31')).rejects.toMatchObject(refusal('conflict', /already/));
  await expect(reopen('2026-03-01')).rejects.toMatchObject(refusal('conflict', /is open/));
  await reopen('2026-02-01');
  expect(await app.call('books.period')).toEqual({ closedThrough: '2026-01-31' });
  await reopen();
  expect(await app.call('books.period')).toEqual({ closedThrough: null });
  expect((await app.actions()).slice(-3)).toEqual(['period_closed', 'period_reopened', 'period_reopened']);
});
