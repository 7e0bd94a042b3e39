import { expect, test } from 'vitest';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { openTestApp, refusal } from '../../support/app.ts';
import { TestClock } from '../../support/clock.ts';
import { fetchFile, pdftotext, textOfPdf, textsOfZip } from './files/support.ts';
import { exportRows, pick, readCsv } from './support.ts';

const calendar = 'persian';

/** Sales on both sides of two Nowruz midnights in Tehran. 1403 is a leap year and 1404 a common one. */
async function twoNewYears() {
  const clock = new TestClock();
  clock.time = Date.parse('2025-03-01T00:00:00Z');
  const app = await openTestApp({ clock, setup: { zone: 'Asia/Tehran' } });
  const resellerId = await app.reseller({ username: 'harbor', balance: 10_000 });
  for (const [at, price] of [
    ['2025-03-20T20:29:59Z', 100],
    ['2025-03-20T20:30:00Z', 200],
    ['2026-03-20T20:29:59Z', 400],
    ['2026-03-20T20:30:00Z', 800],
  ] as const) {
    clock.time = Date.parse(at);
    await app.call('configs.create', { planId: await app.plan({ price }), resellerId });
  }
  return { app, resellerId };
}

test('sales around Nowruz midnight fall in their Jalali months, which sum as the Gregorian ones do', async () => {
  const { app, resellerId } = await twoNewYears();
  const view = (more) => app.call('reports.view', { report: 'income_by_month', ...more });
  const [gregorian, jalali] = [await view({}), await view({ calendar })];

  expect(pick(jalali.items, 'month', 'net')).toEqual([
    '1403-12 100',
    '1404-01 200',
    '1404-12 400',
    '1405-01 800',
  ]);
  expect(pick(gregorian.items, 'month', 'net')).toEqual(['2025-03 300', '2026-03 1200']);
  expect(jalali.totals).toEqual(gregorian.totals);
  expect(await view({ calendar, resellerId })).toEqual({
    ...jalali,
    scopePhrases: [...jalali.scopePhrases, phrase('reports.ofReseller', { reseller: 'harbor' })],
  });
  expect(pick((await view({ calendar, from: '2025-03-21', to: '2026-03-20' })).items, 'month')).toEqual([
    '1404-01',
    '1404-12',
  ]);
});

test("the dashboard's twelve months end with the present Jalali one", async () => {
  const { app, resellerId } = await twoNewYears();
  for (const call of [app.call, app.as(resellerId)]) {
    const { months, totalIncome } = await call('dashboard.get', { calendar });
    expect(months[0].month).toBe('1404-02');
    expect(pick(months.slice(-2), 'month', 'total')).toEqual(['1404-12 400', '1405-01 800']);
    expect(totalIncome).toBe(1500);
  }
});

test("Esfand's pack ends on its 30th in a leap year, and on its 29th in a common one", async () => {
  const { app } = await twoNewYears();
  for (const [month, last] of [
    ['1403-12', '2025-03-20 1403/12/30'],
    ['1404-12', '2026-03-20 1404/12/29'],
  ]) {
    const prepared = await app.call('reports.pack', { month, calendar });
    const files = textsOfZip(await fetchFile(app, prepared));
    expect(prepared.fileName).toBe(`month-${month}.zip`);
    expect(pick(readCsv(files[`csv/transactions-${month}.csv`]), 'date', 'jalali_date').at(-1)).toBe(last);
  }
});

test.each([
  [{ month: '1404-10' }, /1404-10 needs the calendar persian/],
  [{ month: '2026-01', calendar }, /2026-01 needs the calendar gregory/],
  [{ month: '1405-01', calendar }, /not begun/],
] as const)('the pack %o is refused', async (input, message) => {
  const app = await openTestApp();
  await expect(app.call('reports.pack', input)).rejects.toMatchObject(refusal('invalid_input', message));
});

test('a CSV file keeps its columns, and gains the Jalali date as its last', async () => {
  const { app } = await twoNewYears();
  const plain = (await exportRows(app.core, { report: 'transactions' })).at(-1);
  const jalali = (await exportRows(app.core, { report: 'transactions', calendar })).at(-1);
  expect(Object.entries(jalali)).toEqual([...Object.entries(plain), ['jalali_date', '1405/01/01']]);
});

test.skipIf(!pdftotext)('a PDF is named and dated in the Jalali calendar alone', async () => {
  const { app } = await twoNewYears();
  const period = { from: '2026-02-20', to: '2026-03-20' };
  const prepared = await app.call('reports.export', {
    report: 'transactions',
    format: 'pdf',
    calendar,
    ...period,
  });
  const text = textOfPdf(await fetchFile(app, prepared));
  expect(prepared.fileName).toBe('transactions-1404-12-01-to-1404-12-29.pdf');
  expect(text).toMatch(/1404\/12\/01 to 1404\/12\/29[^]*1404\/12\/29.*harbor[^]*Made on 1405\/01\/01/);
  expect(text).not.toMatch(/2026-/);
});
