import { buffer } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { reportName } from '../../../contract/methods/reports.ts';
import { isolate } from '../../../contract/phrases/isolates.ts';
import { wordingFor } from '../../../contract/phrases/wording.ts';
import { openDemo } from '../../../main/app/demo/demo.ts';
import { OPERATOR } from '../../../main/kernel/access/caller.ts';
import { textOfPdf, textsOfZip } from '../../office/reports/files/support.ts';

const core = await openDemo();
afterAll(() => core.close());
const call = (method, input = {}) => core.call(OPERATOR, method, input);
const fileOf = async (method, input) => buffer(core.takeDownload((await call(method, input)).token).body);
const figures = (lines) => lines.slice(1).map((line) => line.split(',').slice(1));
const wording = await wordingFor({ language: 'fa', calendar: 'persian', digits: 'arabext' });

async function everyRow(method, input = {}) {
  const rows = [];
  for (;;) {
    const { items } = await call(method, { ...input, limit: 200, offset: rows.length });
    if (rows.push(...items) === 0 || items.length < 200) return rows;
  }
}

const listed = await Promise.all(
  ['resellers', 'configs', 'customers', 'plans', 'panels', 'groups', 'addons'].map((kind) =>
    everyRow(`${kind}.list`),
  ),
);
const names = [...listed.flat().flatMap(({ name, username }) => [name, username]), 'Sample Networks'];
const nameWords = new Set(names.join(' ').match(/[a-z]+/gi));
/** Initials such as IP and USD stay, as do the words of the demo's names. */
const englishIn = (text: string) =>
  (text.match(/\b[A-Z]?[a-z]{2,}\b/g) ?? []).filter((word) => !nameWords.has(word));
const stillEnglish = (texts: string[]) => [...new Set(texts.filter((text) => englishIn(text).length > 0))];

test('a year of audit sentences has no English left but names', async () => {
  const rows = await everyRow('audit.list');
  expect(new Set(rows.map(({ action }) => action)).size).toBeGreaterThan(20);
  expect(stillEnglish(rows.map(({ sentencePhrase }) => wording.say(sentencePhrase)))).toEqual([]);
  const codes = rows.flatMap(({ action, reason, targetType }) => [action, reason ?? '', targetType]);
  expect([...new Set(codes)].filter((code) => code && wording.word(code) === code)).toEqual([]);
});

test.each(reportName.options)('the report %s has Persian headings, accounts and types', async (report) => {
  const resellerId = report === 'statement' ? listed[0][0].id : undefined;
  const view = await call('reports.view', { report, resellerId, limit: 200 });
  const coded = view.columns.filter(({ cells }) => cells === 'codes');
  const texts = [
    ...[view.titlePhrase, ...view.columns.map(({ labelPhrase }) => labelPhrase)].map((said) =>
      wording.say(said),
    ),
    ...view.items.flatMap((row) => coded.map(({ name }) => wording.word(row[name] ?? ''))),
  ];
  expect(texts.filter((text) => /[a-z]/.test(text))).toEqual([]);
});

test('refusals come out in Persian', async () => {
  const [[{ id }]] = listed;
  const refused = [
    call('resellers.get', { id: 9999 }),
    call('resellers.create', { username: 'no spaces!' }),
    call('resellers.delete', { id }),
    call('ledger.withdraw', { resellerId: id, amount: 10 ** 12 }),
    call('ledger.payment', { resellerId: id, amount: 10 ** 12, paidBy: 'cash' }),
    call('ledger.transfer', { resellerId: id, amount: 0.5 }),
    call('plans.create', { name: 'Sample', price: 1, days: 1, resellerDiscountPercent: 0.001 }),
    call('reports.export', { report: 'audit', from: '2026-02-02', to: '2026-01-01' }),
  ];
  const errors = await Promise.all(refused.map((each) => each.catch((error) => error)));
  const shown = errors.map(({ phrase, field }) => wording.say(phrase).replace(isolate(field), ''));
  expect(stillEnglish(shown)).toEqual([]);
});

test('a Persian file has Persian headings and plain numbers, and English stays the default', async () => {
  const request = { report: 'trial_balance', language: 'fa' };
  const linesOf = async (input) => (await fileOf('reports.export', input)).toString().slice(1).split('\n');
  const [persian, english] = [await linesOf(request), await linesOf({ report: 'trial_balance' })];
  expect(english[0]).toBe('account,opening,change,debit,credit');
  expect(persian[0]).toBe('حساب,اول دوره,تغییر,ماندهٔ بدهکار,ماندهٔ بستانکار');
  expect(figures(persian)).toEqual(figures(english));

  const parts = textsOfZip(await fileOf('reports.export', { ...request, format: 'xlsx' }));
  expect(parts['xl/workbook.xml']).toContain('تراز آزمایشی');
  expect(parts['xl/worksheets/sheet1.xml']).toMatch(/rightToLeft="1".*جمع/s);
  expect(Object.values(parts).join('')).not.toMatch(/[\u2066-\u2069]/);
});

test('a Persian PDF has no English but names, and stands against the right margin', async () => {
  const [{ entryId }] = (await call('ledger.list', { type: 'renewal' })).items;
  const invoice = await call('invoices.issue', { entryId, kind: 'invoice' });
  for (const pdf of [
    await fileOf('reports.export', { report: 'balances', format: 'pdf', language: 'fa' }),
    await fileOf('invoices.print', { id: invoice.id, language: 'fa' }),
  ]) {
    const zone = (await call('session.get')).book.zone;
    expect(englishIn(textOfPdf(pdf).replace(zone, ''))).toEqual([]);
    expect(Number(/xMin="([\d.]+)"[^>]*>\W*Sample/.exec(textOfPdf(pdf, '-bbox'))[1])).toBeGreaterThan(400);
  }
});
