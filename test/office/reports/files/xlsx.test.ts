import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { GB } from '../../../../contract/bytes.ts';
import { xlsxFile } from '../../../../main/office/reports/files/xlsx.ts';
import { needs } from '../../../support/needs.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { fileStyle, sampleReport, textsOfZip } from './support.ts';

const office = needs('soffice', 'apt install libreoffice-calc', ['libreoffice']);

test.skipIf(!office)('a spreadsheet reads numbers as numbers, dates as dates and text as text', async () => {
  const notes = ['=2+2', '004217', '123456789012345678', 'فروشگاه نمونه', '<b>&amp; _x0041_'];
  const rows = [
    { day: '2026-03-21', at: '2026-03-21 14:05:00', amount: 12_000_050, used: 1.5 * GB },
    { amount: -4_500_050 },
    ...notes.map((note) => ({ note })),
    { note: 'bell\u0007' },
  ];
  const kinds = { note: 'text', day: 'day', at: 'time', amount: 'amount', used: 'bytes' };
  const folder = scratchFolder();
  await writeFile(join(folder, 'sheet.xlsx'), xlsxFile(sampleReport(kinds, rows), fileStyle));
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile')).href}`;
  execFileSync(office, [profile, '--headless', '--convert-to', 'fods', 'sheet.xlsx'], {
    cwd: folder,
    stdio: 'pipe',
  });

  const sheet = readFileSync(join(folder, 'sheet.fods'), 'utf8');
  const cells = [...sheet.matchAll(/office:value-type="(\w+)"[^>]*>\s*<text:p>(.*?)<\/text:p>/g)];
  expect(cells.slice(5, 17).map(([, type, text]) => `${type} ${text}`)).toEqual([
    'date 2026-03-21',
    'date 2026-03-21 14:05:00',
    'float 120,000.50',
    'float 1.50 GB',
    'float -45,000.50',
    ...notes.slice(0, -1).map((note) => `string ${note}`),
    'string &lt;b&gt;&amp;amp; _x0041_',
    'string bell',
    'string Total',
  ]);
  expect(cells[17][2]).toBe('75,000.00');
  expect(sheet).not.toContain('table:formula');
});

test.each([
  [0, [0]],
  [3, [3]],
  [7, [3, 3, 1]],
])('%i rows at 3 a sheet fill %j, each under a frozen header, with one total', async (count, filled) => {
  const rows = Array.from({ length: count }, () => ({ note: 'sale', amount: 100 }));
  const report = sampleReport({ note: 'text', amount: 'amount' }, rows);
  const parts = textsOfZip(await buffer(xlsxFile(report, fileStyle, 3)));
  const sheets = Object.values(parts).filter(
    (xml) => xml.includes('state="frozen"') && xml.includes('>AMOUNT<'),
  );
  expect(sheets.map((xml) => xml.split('>sale<').length - 1)).toEqual(filled);
  expect(sheets.filter((xml) => xml.includes('>Total<'))).toEqual([
    expect.stringContaining(`<v>${count}.00</v>`),
  ]);
  expect(parts['xl/workbook.xml'].match(/<sheet /g)).toHaveLength(filled.length + 1);
});

test('rows are read only as the file is taken', async () => {
  let read = 0;
  function* rows() {
    while (read < 100_000) yield { amount: ++read };
  }
  const chunks = xlsxFile(sampleReport({ amount: 'amount' }, rows()), fileStyle)[Symbol.asyncIterator]();
  for (let taken = 0; taken < 3; taken += 1) await chunks.next();
  expect(read).toBeGreaterThan(0);
  expect(read).toBeLessThan(20_000);
});
