import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { openTestApp } from '../../support/app.ts';
import { needs } from '../../support/needs.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { exportText } from './support.ts';

const program = needs('soffice', 'apt install libreoffice-calc', ['libreoffice']);

/** Opens a CSV file with formulas switched on, and gives the sheet as XML. `language` is a Windows locale id. */
function openInSpreadsheet(csv: string, delimiter: string, language: number) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'sheet.csv'), csv);
  const filter = `CSV:${delimiter.charCodeAt(0)},34,76,1,,${language},false,false,false,false,false,,true`;
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile')).href}`;
  execFileSync(
    program,
    [profile, '--headless', `--infilter=${filter}`, '--convert-to', 'fods', 'sheet.csv'],
    {
      cwd: folder,
      stdio: 'pipe',
    },
  );
  return readFileSync(join(folder, 'sheet.fods'), 'utf8');
}

describe.skipIf(!program)('in a spreadsheet', () => {
  test.each([
    ['comma', ',', 1033],
    ['semicolon', ';', 1031],
  ])('with a %s, amounts add up and a note stays text', async (separator, delimiter, language) => {
    const app = await openTestApp({ setup: { name: 'فروشگاه نمونه' } });
    const { id } = await app.call('resellers.create', {
      username: 'harbor',
      funding: { amount: 12_000_050 },
    });
    await app.call('ledger.withdraw', { resellerId: id, amount: 4_500_050, note: '=2+2' });
    const csv = await exportText(app.core, { report: 'transactions', separator });

    const sheet = openInSpreadsheet(`${csv}=SUM(F2:F3)\n`, delimiter, language);
    const formulas = [...sheet.matchAll(/table:formula="[^"]*"[^>]*office:value="([^"]*)"/g)];
    expect(formulas.map(([, value]) => value)).toEqual(['75000']);
    expect(sheet).toContain('=2+2</text:p>');
    expect(sheet).toContain('فروشگاه نمونه');
  });
});
