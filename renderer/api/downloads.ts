import { BYTE_ORDER_MARK, inertText } from '../../contract/spreadsheet.ts';
import type { Input } from '../../contract/methods.ts';
import { send } from './client.ts';

/** A number, or decimal text such as an amount, stays a number in the spreadsheet. */
export type CsvValue = string | number | null | { decimal: string };

function save(href: string, fileName: string): void {
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
}

function saveBlob(blob: Blob, fileName: string): void {
  const url = URL.createObjectURL(blob);
  save(url, fileName);
  window.setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export async function downloadReport(input: Input<'reports.export'>): Promise<void> {
  const { token, fileName } = await send('reports.export', input);
  save(`downloads/${token}`, fileName);
}

export async function downloadCsv(fileName: string, rows: CsvValue[][]): Promise<void> {
  const { stringify } = await import('csv-stringify/browser/esm/sync');
  const csv = stringify(rows, {
    record_delimiter: 'windows',
    quoted_match: /[\r\n;\t]/,
    cast: { string: inertText, object: (value) => String(value.decimal) },
  });
  saveBlob(new Blob([BYTE_ORDER_MARK, csv], { type: 'text/csv' }), fileName);
}

export function downloadJson(fileName: string, value: unknown): void {
  saveBlob(new Blob([JSON.stringify(value, null, 2), '\n'], { type: 'application/json' }), fileName);
}
