import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../../../contract/errors.ts';
import { openTestApp, type TestApp } from '../../support/app.ts';

const operation = fc.record({
  kind: fc.constantFrom(
    'topUp',
    'fund',
    'withdraw',
    'between',
    'buy',
    'buyOnPanel',
    'renew',
    'limit',
    'reverse',
    'cancel',
    'sync',
  ),
  who: fc.integer({ min: 1, max: 4 }),
  other: fc.integer({ min: 1, max: 12 }),
  amount: fc.integer({ min: 1, max: 3000 }),
  paidBy: fc.constantFrom('cash', 'bank', 'on_account', 'bonus'),
});
type Operation = typeof operation extends fc.Arbitrary<infer Value> ? Value : never;

function perform(app: TestApp, { kind, who, other, amount, paidBy }: Operation) {
  const second = (other % 4) + 1;
  const steps = {
    topUp: () => app.call('ledger.transfer', { resellerId: who, amount, paidBy }),
    fund: () => app.as(who)('ledger.transfer', { resellerId: who + 2, amount }),
    withdraw: () => app.call('ledger.withdraw', { resellerId: who, amount, paidBy }),
    between: () => app.call('ledger.transfer', { fromResellerId: who, resellerId: second, amount }),
    buy: () => app.as(who)('configs.create', { planId: 1 }),
    buyOnPanel: () => app.as(who)('configs.create', { planId: 1, panelId: 1 }),
    renew: () => app.call('configs.renew', { id: other }),
    limit: () => app.call('resellers.update', { id: who, creditLimit: amount }),
    reverse: () => app.call('ledger.reverse', { entryId: other }),
    cancel: () => app.call('jobs.cancel', { id: other }),
    sync: () => app.sync(),
  };
  return steps[kind]();
}

test('random operations keep every entry balanced, and none passes a limit', async () => {
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(
    fc.array(operation, { minLength: 40, maxLength: 80 }),
    async (operations) => {
      const app = await openTestApp({ file: null });
      const { panelId } = await app.memoryPanel();
      await app.plan({ price: 700 });
      for (const parentId of [undefined, undefined, 1, 2]) await app.reseller({ parentId, panelId });

      let before = (await app.call('resellers.list', { sort: 'username' })).items;
      for (const each of operations) {
        const outcome = await perform(app, each).then(
          () => 'done',
          (error) => (error instanceof Refusal ? error.code : Promise.reject(error)),
        );
        outcomes.add(`${each.kind} ${outcome}`);
        const after = (await app.call('resellers.list', { sort: 'username' })).items;
        if (outcome !== 'done') expect(after).toEqual(before);
        after.forEach(({ balance, held, creditLimit }, index) => {
          const gaveOrSpent = balance - held < before[index]!.balance - before[index]!.held;
          if (!gaveOrSpent || each.kind === 'reverse') return;
          const isPurchase = ['buy', 'buyOnPanel', 'renew'].includes(each.kind);
          expect(balance - held).toBeGreaterThanOrEqual(isPurchase ? -creditLimit : 0);
        });
        before = after;
      }
      expect(
        await app.query('SELECT entry_id FROM postings GROUP BY entry_id HAVING SUM(amount) <> 0'),
      ).toEqual([]);
      expect(await app.call('books.verify')).toMatchObject({ problems: [] });
    },
  );
  await fc.assert(property, { seed: 20_260_321, numRuns: 25 });

  // The run is worth something only if each way to spend was both allowed and refused.
  for (const kind of ['fund', 'withdraw', 'between', 'buy', 'buyOnPanel', 'renew']) {
    expect([...outcomes]).toEqual(expect.arrayContaining([`${kind} done`, `${kind} insufficient_funds`]));
  }
});
