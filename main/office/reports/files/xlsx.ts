import { GB } from '../../../../contract/bytes.ts';
import { DAY } from '../../../../contract/dates.ts';
import { plainAmount } from '../../../../contract/money.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import type { Column, ColumnKind, Row } from '../../../../contract/report-shape.ts';
import { columnLetter, DAY_ZERO } from '../../../../contract/spreadsheet.ts';
import type { WordedReport } from '../report.ts';
import { isFigure, shownCell, ColumnSums } from './cells.ts';
import { smallPrint, type FileStyle } from './file-style.ts';
import {
  headingStyle,
  SHEET_END,
  sheetPath,
  sheetStart,
  styleOf,
  workbookParts,
  xmlText,
} from './xlsx-parts.ts';
import { zipFile, type ZipMember } from './zip.ts';

/** Excel's limits. A sheet's rows leave room for the header and the totals. */
const ROWS_PER_SHEET = 1_048_576 - 2;
const MAX_CELL_LENGTH = 32_767;
const MAX_TITLE_LENGTH = 27;

const ROWS_PER_CHUNK = 200;

/** A string cell is never read as a number or a formula, whatever it holds. */
const textCell = (place: string, text: string, style: number) =>
  `<c r="${place}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${xmlText(text.slice(0, MAX_CELL_LENGTH))}</t></is></c>`;

/** Null for what must stay text. */
function numberOf(value: string | number, kind: ColumnKind, decimals: number): string | number | null {
  if (typeof value === 'number') {
    if (kind === 'amount') return plainAmount(value, decimals);
    if (kind === 'bytes') return value / GB;
    return kind === 'integer' ? value : null;
  }
  if (kind !== 'day' && kind !== 'time') return null;
  const time = Date.parse(kind === 'day' ? `${value}T00:00Z` : `${value.replace(' ', 'T')}Z`);
  return Number.isNaN(time) ? null : (time - DAY_ZERO) / DAY;
}

function rowXml(
  row: Row,
  rowNumber: number,
  columns: readonly Column[],
  decimals: number,
  isTotal = false,
): string {
  const cells = columns.map(({ name, kind }, index) => {
    const place = columnLetter(index) + rowNumber;
    const value = row[name] ?? '';
    if (value === '') return isTotal ? `<c r="${place}" s="${styleOf(kind, true)}"/>` : '';
    const number = numberOf(value, kind, decimals);
    if (number === null) return textCell(place, String(value), styleOf('text', isTotal));
    return `<c r="${place}" s="${styleOf(kind, isTotal)}"><v>${number}</v></c>`;
  });
  return `<row r="${rowNumber}">${cells.join('')}</row>`;
}

function headerXml(columns: readonly Column[]): string {
  const cells = columns.map(({ label, kind }, index) =>
    textCell(`${columnLetter(index)}1`, label, headingStyle(isFigure(kind))),
  );
  return `<row r="1">${cells.join('')}</row>`;
}

/** Widths come before the rows, so they go by the first ones. A figure that outgrew its column would show `###`. */
function widthOf(column: Column, sample: Row[], decimals: number): number {
  const longest = Math.max(0, ...sample.map((row) => shownCell(row, column, decimals).length));
  const least = { text: 10, integer: 8, amount: Math.max(longest + 4, 14), bytes: 14, day: 10, time: 19 };
  return Math.min(Math.max(longest, column.label.length, least[column.kind]) + 4, 64);
}

function aboutSheet(report: WordedReport, fileStyle: FileStyle): string[] {
  const facts = [fileStyle.letterhead.name, report.title, ...report.scope, ...smallPrint(report, fileStyle)];
  const rows = facts.map((text, index) => {
    const style = index === 0 ? headingStyle(false) : styleOf('text');
    return `<row r="${index + 1}">${textCell(`A${index + 1}`, text, style)}</row>`;
  });
  return [sheetStart([80], { frozen: false, rightToLeft: fileStyle.language === 'fa' }), ...rows, SHEET_END];
}

async function* members(
  report: WordedReport,
  fileStyle: FileStyle,
  rowsPerSheet: number,
): AsyncGenerator<ZipMember> {
  const { columns } = report;
  const { decimals } = fileStyle;
  const totals = new ColumnSums(columns);
  const source = report.rows[Symbol.asyncIterator]();
  let next = await source.next();

  async function take(most: number): Promise<Row[]> {
    const rows: Row[] = [];
    for (; !next.done && rows.length < Math.min(most, ROWS_PER_CHUNK); next = await source.next()) {
      rows.push(next.value);
      totals.add(next.value);
    }
    return rows;
  }

  async function* sheet(): AsyncGenerator<string> {
    let rows = await take(rowsPerSheet);
    const widths = columns.map((column) => widthOf(column, rows, decimals));
    yield sheetStart(widths, { frozen: true, rightToLeft: fileStyle.language === 'fa' }) + headerXml(columns);
    let written = 0;
    for (; rows.length > 0; rows = await take(rowsPerSheet - written)) {
      yield rows.map((row, index) => rowXml(row, written + index + 2, columns, decimals)).join('');
      written += rows.length;
    }
    const total = next.done && totals.row(fileStyle.wording.say(phrase('reports.total')));
    if (total) yield rowXml(total, written + 2, columns, decimals, true);
    yield SHEET_END;
  }

  const title = report.title
    .replace(/[\\/?*:[\]']/g, ' ')
    .slice(0, MAX_TITLE_LENGTH)
    .trim();
  const names: string[] = [];
  do {
    names.push(names.length === 0 ? title : `${title} ${names.length + 1}`);
    yield { name: `xl/${sheetPath(names.length)}`, body: sheet() };
  } while (!next.done);
  names.push(fileStyle.wording.say(phrase('reports.about')));
  yield { name: `xl/${sheetPath(names.length)}`, body: aboutSheet(report, fileStyle) };
  yield* workbookParts(names, decimals);
}

export function xlsxFile(
  report: WordedReport,
  fileStyle: FileStyle,
  rowsPerSheet = ROWS_PER_SHEET,
): AsyncIterable<Uint8Array> {
  return zipFile(members(report, fileStyle, rowsPerSheet));
}
