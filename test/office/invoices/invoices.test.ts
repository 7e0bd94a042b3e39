import { expect, test } from 'vitest';
import { openTestApp, refusal } from '../../support/app.ts';
import { fetchFile, pdftotext, textOfPdf } from '../reports/files/support.ts';

async function openShop(options = {}) {
  const app = await openTestApp(options);
  const resellerId = await app.reseller({ name: 'Harbor Net' });
  return {
    app,
    resellerId,
    topUp: async (input = {}) =>
      (await app.call('ledger.transfer', { resellerId, amount: 125_050, ...input })).entryId,
    issue: (entryId: number, kind: 'invoice' | 'receipt' = 'invoice') =>
      app.call('invoices.issue', { entryId, kind }),
  };
}

test('concurrent issuing, repeats and refusals leave no gap in either series', async () => {
  const { app, topUp, issue } = await openShop();
  const entries = [];
  for (const paidBy of ['cash', 'bonus', 'on_account', 'bank']) entries.push(await topUp({ paidBy }));
  const asked = [...entries, 999, ...entries].flatMap((id) => [issue(id), issue(id, 'receipt')]);
  const answers = (await Promise.allSettled(asked)).map((each) => each.value?.number ?? each.reason.code);

  const no = 'invalid_input';
  const round = ['INV-000001', 'REC-000001', no, no, 'INV-000002', no, 'INV-000003', 'REC-000002'];
  expect(answers).toEqual([...round, 'not_found', 'not_found', ...round]);
  await app.restart();
  expect((await issue(await topUp())).number).toBe('INV-000004');
});

test('an issue that fails after taking its number gives the number back', async () => {
  const { app, topUp, issue } = await openShop({ verifyAtEnd: false, engine: 'sql.js' });
  const [first, second] = [await topUp(), await topUp()];
  await app.query("CREATE TRIGGER fault BEFORE INSERT ON audit BEGIN SELECT RAISE(ABORT, 'fault'); END");
  await expect(issue(first)).rejects.toThrow(/fault/);
  await app.query('DROP TRIGGER fault');
  expect((await issue(second)).number).toBe('INV-000001');
});

test('a sale has an invoice, a payment a receipt, and credit between resellers neither', async () => {
  const { app, resellerId, topUp, issue } = await openShop();
  await topUp({ paidBy: 'on_account' });
  const payment = await app.call('ledger.payment', { resellerId, amount: 500 });
  const sell = async (input) =>
    app.call('customers.purchase', { id: (await app.call('customers.create', input)).id, amount: 300 });
  const [sale, ownSale] = [await sell({ resellerId, name: 'Ada' }), await sell({ name: 'Bo' })];
  const between = await topUp({ resellerId: await app.reseller(), fromResellerId: resellerId, amount: 5 });

  expect(await issue(payment.entryId, 'receipt')).toMatchObject({ amount: 500, recipient: 'Harbor Net' });
  expect(await issue(sale.entryId)).toMatchObject({ amount: 300, recipient: 'Harbor Net' });
  expect(await issue(ownSale.entryId, 'receipt')).toMatchObject({ recipient: 'Bo' });
  for (const refused of [
    () => issue(payment.entryId),
    () => issue(sale.entryId, 'receipt'),
    () => issue(between),
  ]) {
    await expect(refused()).rejects.toMatchObject(refusal('invalid_input', /can have no/));
  }
  for (const search of ['rec-2', 'REC ۲']) {
    const found = await app.call('invoices.list', { search });
    expect(found.items.map(({ number }) => number)).toEqual(['REC-000002']);
  }
});

test.skipIf(!pdftotext)(
  'a document keeps its names, and prints as void once its entry is reversed',
  async () => {
    const { app, resellerId, topUp, issue } = await openShop();
    const entryId = await topUp();
    const { id } = await issue(entryId);
    const printed = async () => textOfPdf(await fetchFile(app, await app.call('invoices.print', { id })));
    const original = await printed();
    expect(original).toMatch(
      /Sample Net\s+Invoice INV-000001\s+Billed to\s+Harbor Net[^]*Total +\$1,250\.50/,
    );

    await app.call('resellers.update', { id: resellerId, name: 'Renamed' });
    await app.call('books.rename', { name: 'Renamed too' });
    expect(await printed()).toBe(original);

    const reversal = await app.call('ledger.reverse', { entryId });
    expect(await printed()).toContain(`VOID: reversed by entry ${reversal.entryId}`);
    expect(await issue(entryId)).toMatchObject({ id, voidedById: reversal.entryId });
    await expect(issue(entryId, 'receipt')).rejects.toMatchObject(refusal('conflict', /reversed it/));
    await expect(issue(reversal.entryId)).rejects.toMatchObject(refusal('conflict', /is a reversal/));
  },
);

test.each([
  ['DELETE FROM invoices WHERE number = 2', 'Invoice INV-000002 is missing.'],
  ['DELETE FROM invoices WHERE number = 3', 'Invoice INV-000003 is missing.'],
  ['UPDATE invoices SET entry_id = 4 WHERE number = 1', 'Invoice INV-000001 is not the one that was issued.'],
  ['UPDATE invoices SET amount = 1 WHERE number = 2', 'Invoice INV-000002 is not the one that was issued.'],
  ['UPDATE invoices SET reseller_id = NULL', 'Invoice INV-000001 is not the one that was issued.'],
])('the database refuses "%s", and verify finds it if forced', async (change, problem) => {
  const { app, topUp, issue } = await openShop({ verifyAtEnd: false, engine: 'sql.js' });
  for (let count = 0; count < 3; count += 1) await issue(await topUp());
  await topUp();
  await expect(app.query(change)).rejects.toThrow(/never changed or deleted/);
  for (const trigger of ['update', 'delete']) await app.query(`DROP TRIGGER invoices_no_${trigger}`);
  await app.query(change);
  expect((await app.call('books.verify')).problems).toEqual([problem]);
});
