import { describe, expect, test } from 'vitest';
import { groups } from '../../../main/kernel/tree/group.ts';
import { BATCH_ROWS } from '../../../main/office/reports/transactions.ts';
import { openTestApp } from '../../support/app.ts';
import { exportRows, exportText, pick, readCsv, textOf } from './support.ts';

const transactions = { report: 'transactions' };
const balances = { report: 'balances' };

async function withHarbor(setup = {}) {
  const app = await openTestApp({ setup });
  const { id } = await app.call('resellers.create', { username: 'harbor', name: 'Harbor Net' });
  const topUp = (amount, at?, note?) => app.call('ledger.transfer', { resellerId: id, amount, at, note });
  return { app, id, topUp };
}

async function withTree() {
  const { app, id: harbor, topUp } = await withHarbor();
  const { id: pier } = await app.call('resellers.create', {
    username: 'pier',
    name: 'Pier',
    parentId: harbor,
  });
  await app.call('resellers.create', { username: 'summit', creditLimit: 2500, funding: { amount: 900 } });
  await topUp(10_000);
  await app.call('ledger.transfer', { resellerId: pier, fromResellerId: harbor, amount: 3000 });
  return { app, harbor, pier };
}

describe('transactions', () => {
  test("has a row for each side of a transfer, and one for the operator's own sale", async () => {
    const { app } = await withTree();
    const plan = await app.call('plans.create', { name: 'Month', price: 1250, days: 30 });
    await app.call('configs.create', { planId: plan.id });
    const text = await exportText(app.core, transactions);
    expect(text.split('\n')[0]).toBe('\ufeffentry,date,type,reseller,counterparty,amount,balance,note');
    expect(readCsv(text).slice(2)).toMatchObject([
      {
        entry: '3',
        type: 'transfer',
        reseller: 'harbor',
        counterparty: 'Pier',
        amount: '-30.00',
        balance: '70.00',
      },
      {
        entry: '3',
        type: 'transfer',
        reseller: 'pier',
        counterparty: 'Harbor Net',
        amount: '30.00',
        balance: '30.00',
      },
      { entry: '4', type: 'new', reseller: '', counterparty: '', amount: '-12.50', balance: '' },
    ]);
  });

  test('orders by date, then entry, and carries the balance into a period', async () => {
    const { app, topUp } = await withHarbor();
    await topUp(100, '2025-03-03T18:00:00Z');
    await topUp(200, '2025-03-01T12:00:00Z');
    await topUp(400, '2025-03-04T00:00:00Z');
    await topUp(800, '2025-03-03T00:00:00Z');
    const listed = async (range) =>
      pick(await exportRows(app.core, { ...transactions, ...range }), 'entry', 'date', 'balance');
    const all = ['2 2025-03-01 2.00', '1 2025-03-03 3.00', '4 2025-03-03 11.00', '3 2025-03-04 15.00'];
    expect(await listed({})).toEqual(all);
    expect(await listed({ from: '2025-03-03', to: '2025-03-03' })).toEqual(all.slice(1, 3));
    expect(await listed({ from: '2025-03-05' })).toEqual([]);
    await expect(listed({ from: '2025-03-04', to: '2025-03-03' })).rejects.toMatchObject({ field: 'to' });
  });

  test("cuts days in the book's zone", async () => {
    const { app, topUp } = await withHarbor({ zone: 'Asia/Tehran' });
    await topUp(100, '2025-03-20T20:29:59Z');
    await topUp(200, '2025-03-20T21:00:00Z');
    const on = async (day) =>
      pick(await exportRows(app.core, { ...transactions, from: day, to: day }), 'entry', 'date');
    expect(await on('2025-03-20')).toEqual(['1 2025-03-20']);
    expect(await on('2025-03-21')).toEqual(['2 2025-03-21']);
  });

  test('is the books as they were when it was asked for, while others go on writing', async () => {
    const { app, topUp } = await withHarbor({ decimals: 0 });
    const count = BATCH_ROWS * 2 + 1;
    for (let made = 0; made < count; made++)
      await topUp(1, `2025-03-0${1 + (made % 3)}T1${made % 10}:00:00Z`);
    const { token } = await app.call('reports.export', transactions);
    const atFirst = await app.call('reports.export', balances);

    let text = '';
    for await (const chunk of app.core.takeDownload(token).body) {
      text += chunk;
      await topUp(5000, '2025-03-03T12:00:00Z');
    }
    const rows = readCsv(text);
    expect(pick(rows, 'balance')).toEqual(Array.from({ length: count }, (_, index) => String(index + 1)));
    const order = rows.map((row) => `${row.date} ${row.entry.padStart(4)}`);
    expect(order).toEqual([...new Set(order)].toSorted());
    expect(pick(readCsv(await textOf(app.core.takeDownload(atFirst.token).body)), 'balance')).toEqual([
      `${count}`,
    ]);
  });
});

describe('balances', () => {
  test('lists each reseller after its parent', async () => {
    const { app } = await withTree();
    expect(await exportText(app.core, balances)).toBe(
      '\ufeffusername,name,parent,balance,credit_limit\n' +
        'harbor,Harbor Net,,70.00,0.00\npier,Pier,harbor,30.00,0.00\nsummit,summit,,9.00,25.00\n',
    );
  });

  test('at a date leaves out later entries, and keeps a reseller that has since been deleted', async () => {
    const { app, id, topUp } = await withHarbor();
    await topUp(700, '2025-03-01T23:59:59Z');
    await app.call('ledger.withdraw', { resellerId: id, amount: 700, at: '2025-03-02T00:00:00Z' });
    await app.call('resellers.delete', { id });
    expect(await exportRows(app.core, { ...balances, to: '2025-03-01' })).toMatchObject([
      { balance: '7.00' },
    ]);
    expect(await exportRows(app.core, balances)).toEqual([]);
  });
});

describe("a reseller's export", () => {
  test('holds its subtree, and neither a parent nor a sibling', async () => {
    const { app, harbor, pier } = await withTree();
    const rowsOf = (resellerId, input) => exportRows(app.core, input, { resellerId });
    expect(pick(await rowsOf(harbor, transactions), 'reseller')).toEqual(['harbor', 'harbor', 'pier']);
    expect(pick(await rowsOf(harbor, { ...transactions, resellerId: pier }), 'reseller')).toEqual(['pier']);
    expect(await rowsOf(pier, balances)).toMatchObject([{ username: 'pier', parent: '' }]);
    for (const report of [transactions, balances]) {
      await expect(rowsOf(pier, { ...report, resellerId: harbor })).rejects.toMatchObject({
        code: 'not_found',
      });
    }
  });

  test('is the whole book with transactions.view_all, though never the journal', async () => {
    const { app, pier, harbor } = await withTree();
    const group = await app.core.store.write((db) =>
      db.insert(groups, { name: 'Readers', permissions: ['transactions.view_all'] }),
    );
    await app.call('resellers.update', { id: harbor, groupId: group.id });
    for (const report of [transactions, balances]) {
      expect(await exportText(app.core, report, { resellerId: harbor })).toBe(
        await exportText(app.core, report),
      );
    }
    for (const resellerId of [harbor, pier]) {
      await expect(
        exportText(app.core, { ...transactions, format: 'journal' }, { resellerId }),
      ).rejects.toMatchObject({ code: 'forbidden' });
    }
  });
});

test('names and notes read back unchanged after one byte-order mark', async () => {
  const { app, id, topUp } = await withHarbor();
  const name = 'فروشگاه نمونه';
  const note = 'One, "two"; three\r\nfour';
  await app.call('resellers.update', { id, name });
  await topUp(100, undefined, note);
  for (const [separator, delimiter] of Object.entries({ comma: ',', semicolon: ';' })) {
    const text = await exportText(app.core, { ...balances, separator });
    expect(text.lastIndexOf('\ufeff')).toBe(0);
    expect(readCsv(text, delimiter)).toMatchObject([{ name }]);
    expect(readCsv(await exportText(app.core, { ...transactions, separator }), delimiter)).toMatchObject([
      { note },
    ]);
  }
});

test('text that looks like a formula is marked as text, and a negative amount is not', async () => {
  const { app, id, topUp } = await withHarbor();
  await topUp(125_050);
  for (const note of ['=2+2', '+1', '-1', '@SUM(A1)']) {
    await app.call('ledger.withdraw', { resellerId: id, amount: 5, note });
  }
  const rows = readCsv(await exportText(app.core, { ...transactions, separator: 'semicolon' }), ';');
  expect(pick(rows, 'amount', 'note')).toEqual([
    '1250,50 ',
    "-0,05 '=2+2",
    "-0,05 '+1",
    "-0,05 '-1",
    "-0,05 '@SUM(A1)",
  ]);
});
