import { stringify, type Options } from 'csv-stringify/sync';
import type { Language } from '../../../../contract/languages.ts';
import { plainAmount } from '../../../../contract/money.ts';
import type { ColumnKind, Row } from '../../../../contract/report-shape.ts';
import { BYTE_ORDER_MARK, inertText } from '../../../../contract/spreadsheet.ts';
import type { ReportBody } from '../report.ts';

const ROWS_PER_CHUNK = 500;

const dialects = {
  comma: { delimiter: ',', decimalMark: '.' },
  semicolon: { delimiter: ';', decimalMark: ',' },
};

/** A spreadsheet may split on another separator than ours, so text that holds any is quoted. A decimal comma is not. */
const ANY_SEPARATOR = /[;\t]|,(?!\d+$)/;

export async function* csvFile(
  { columns, rows }: ReportBody,
  {
    separator,
    decimals,
    language,
  }: { separator: keyof typeof dialects; decimals: number; language: Language },
): AsyncGenerator<string> {
  const { delimiter, decimalMark } = dialects[separator];
  const options: Options = { delimiter, quoted_match: ANY_SEPARATOR };
  const cell = (value: Row[string] | undefined, kind: ColumnKind): string => {
    if (value === null || value === undefined) return '';
    if (kind === 'amount') return plainAmount(Number(value), decimals).replace('.', decimalMark);
    return kind === 'text' ? inertText(String(value)) : String(value);
  };

  // Scripts rely on the English names.
  const headings = columns.map(({ name, label }) => (language === 'en' ? name : label));
  yield BYTE_ORDER_MARK + stringify([headings], options);
  let records: string[][] = [];
  for await (const row of rows) {
    records.push(columns.map(({ name, kind }) => cell(row[name], kind)));
    if (records.length < ROWS_PER_CHUNK) continue;
    yield stringify(records, options);
    records = [];
  }
  if (records.length > 0) yield stringify(records, options);
}
