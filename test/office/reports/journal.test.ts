import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { DAY, iso } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import { MAX_PAGE } from '../../../contract/fields.ts';
import { openDemo } from '../../../main/app/demo/demo.ts';
import { OPERATOR } from '../../../main/kernel/access/caller.ts';
import { silentLog } from '../../../main/platform/log.ts';
import { openTestApp } from '../../support/app.ts';
import { hledger, program } from './hledger.ts';
import { exportText } from './support.ts';

const asJournal = { report: 'transactions', format: 'journal' };
const step = (method, input) => fc.tuple(fc.constant(method), input);

/** Checks strictly, then compares hledger's own sums with what the app shows. */
async function expectAgreement(core) {
  const journal = await exportText(core, asJournal);
  hledger(journal, 'check', '--strict');
  const [rows] = JSON.parse(hledger(journal, 'balance', '--flat', '--output-format', 'json'));
  const { book } = await core.call(OPERATOR, 'session.get', {});
  const sums = new Map<string, number>();
  for (const [account, , , [{ acommodity, aquantity }]] of rows) {
    expect([acommodity, aquantity.decimalPlaces]).toEqual([book.unit, book.decimals]);
    sums.set(account, aquantity.decimalMantissa);
  }

  const { items } = await core.call(OPERATOR, 'resellers.list', { limit: MAX_PAGE });
  expect(items.length).toBeGreaterThan(0);
  for (const { username, balance, owed } of items) {
    expect(0 - (sums.get(`liabilities:wallets:${username}`) ?? 0)).toBe(balance);
    expect(sums.get(`assets:receivable:${username}`) ?? 0).toBe(owed);
  }
  const income = [...sums].reduce(
    (sum, [account, debit]) => sum - (account.startsWith('income:') ? debit : 0),
    0,
  );
  expect(income).toBe((await core.call(OPERATOR, 'dashboard.get', {})).netIncome);
  return journal;
}

describe.skipIf(!program)('hledger accepts the journal and agrees with every balance', () => {
  test.each([
    ['USD', 2],
    ['Toman', 0],
    ['KWD', 3],
    ['days', 0],
    ['seat months', 1],
    ['تومان', 0],
    ['€', 6],
  ])('after random operations in %s', async (unit, decimals) => {
    const app = await openTestApp({ setup: { unit, decimals, zone: 'Asia/Tehran' } });
    const plan = { name: 'Month', price: 1200, days: 30, resellerVisible: true, resellerPrice: 1000 };
    const { id: planId } = await app.call('plans.create', plan);
    for (const [username, parentId] of [['harbor'], ['pier.2@x', 1], ['Summit_-']]) {
      await app.call('resellers.create', { username, parentId, creditLimit: 5000 });
    }
    const resellerId = fc.integer({ min: 1, max: 3 });
    const move = {
      resellerId,
      amount: fc.integer({ min: 1, max: 9000 }),
      at: fc.integer({ min: 0, max: 90 * DAY }).map((ago) => iso(app.clock.now() - ago)),
    };
    const paid = fc.record({ ...move, paidBy: fc.constantFrom('cash', 'bank', 'on_account', 'bonus') });
    const operation = fc.oneof(
      step('ledger.transfer', paid),
      step('ledger.withdraw', paid),
      step('ledger.transfer', fc.record({ ...move, fromResellerId: resellerId })),
      step(
        'configs.create',
        fc.record({ planId: fc.constant(planId), resellerId }, { requiredKeys: ['planId'] }),
      ),
      step('configs.renew', fc.record({ id: fc.integer({ min: 1, max: 5 }) })),
      step('ledger.reverse', fc.record({ entryId: fc.integer({ min: 1, max: 40 }) })),
    );
    for (const [method, input] of fc.sample(operation, { seed: unit.length + decimals, numRuns: 120 })) {
      await app.call(method, input).catch((error) => expect(error).toBeInstanceOf(Refusal));
    }
    expect((await app.call('books.verify', {})).entries).toBeGreaterThan(50);
    await expectAgreement(app.core);
  });

  test('of the demo books', async () => {
    const demo = await openDemo(silentLog);
    onTestFinished(() => demo.close());
    await expectAgreement(demo);
  });

  test('whatever notes and names hold', async () => {
    const app = await openTestApp({ setup: { name: 'Net\ninclude missing.journal' } });
    const { id } = await app.call('resellers.create', { username: 'harbor', name: 'A  b;\n2020-01-01 c' });
    const notes = [
      'one\n    assets:cash  5.00 USD\r    assets:bank  -5.00 USD',
      'two ; date:2020-01-01, [2020-02-02]',
      'three | four  five\u2028six\u0085seven\tفروشگاه',
    ];
    for (const note of notes) {
      await app.call('ledger.transfer', { resellerId: id, amount: 100, note, at: '2025-03-01T12:00:00Z' });
    }
    const journal = await expectAgreement(app.core);
    const read = JSON.parse(hledger(journal, 'print', 'date:2025-03-01', '--output-format', 'json'));
    expect(read.map((each) => [each.tdescription, each.tpostings.length, each.ttags])).toEqual([
      ['transfer harbor | one assets:cash 5.00 USD assets:bank -5.00 USD', 2, []],
      ['transfer harbor | two , date:2020-01-01, [2020-02-02]', 2, []],
      ['transfer harbor | three / four five six seven فروشگاه', 2, []],
    ]);
  });
});

describe.skipIf(!program)('the balance assertions', () => {
  test('hold for empty books, and fail when a running total is off by one', async () => {
    const app = await openTestApp({ verifyAtEnd: false });
    hledger(await exportText(app.core, asJournal), 'check', '--strict');
    await app.call('resellers.create', { username: 'harbor', funding: { amount: 500 } });
    await app.query('UPDATE resellers SET balance = 501');
    const journal = await exportText(app.core, asJournal);
    expect(() => hledger(journal, 'check', '--strict')).toThrow(/balance assertion/i);
  });
});

test('a filter on the journal is refused by name', async () => {
  const app = await openTestApp();
  await expect(app.call('reports.export', { ...asJournal, from: '2025-01-01' })).rejects.toMatchObject({
    code: 'invalid_input',
    field: 'from',
  });
});
