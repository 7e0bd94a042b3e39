import { posix } from 'node:path';
import { dayOfSerial } from './days.ts';
import { cleanText, Grid, type Cell, type GridRow } from './grid.ts';
import { withoutFloatNoise } from './numbers.ts';
import { damagedWorkbook, openParts, type Attributes, type WalkPart } from './workbook-parts.ts';

const BUILT_IN_DATE_FORMATS = new Set(['14', '15', '16', '17', '22']);
/** Old Mac workbooks count days from 1904. */
const DAYS_TO_1904 = 1462;

interface Sheet {
  name: string;
  read: () => Promise<GridRow[]>;
}

interface Lookups {
  strings: string[];
  formats: string[];
  dayShift: number;
}

const unescaped = (text: string) =>
  text.replace(/_x([\dA-F]{4})_/gi, (_match, code: string) => String.fromCharCode(parseInt(code, 16)));

async function readStrings(walk: WalkPart): Promise<string[]> {
  const strings: string[] = [];
  let runs: string[] = [];
  await walk('xl/sharedStrings.xml', {
    close(tag, text) {
      if (tag === 't') runs.push(text);
      // A phonetic hint is no part of the text.
      if (tag === 'rPh') runs.pop();
      if (tag !== 'si') return;
      strings.push(runs.join(''));
      runs = [];
    },
  });
  return strings;
}

/** The number format of each cell style. */
async function readFormats(walk: WalkPart): Promise<string[]> {
  const codes = new Map<string, string>();
  const formats: string[] = [];
  let inCellStyles = false;
  await walk('xl/styles.xml', {
    open(tag, { numFmtId = '', formatCode = '' }) {
      if (tag === 'numFmt') codes.set(numFmtId, formatCode.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''));
      if (tag === 'cellXfs') inCellStyles = true;
      if (tag !== 'xf' || !inCellStyles) return;
      formats.push(codes.get(numFmtId) ?? (BUILT_IN_DATE_FORMATS.has(numFmtId) ? 'yyyy' : ''));
    },
    close: (tag) => (inCellStyles &&= tag !== 'cellXfs'),
  });
  return formats;
}

function cellOf({ t: type = 'n', s: style = '0' }: Attributes, value: string, lookups: Lookups): Cell {
  const number = Number(value);
  if (type !== 'n' || value === '' || !Number.isFinite(number)) {
    const text = type === 's' && value ? lookups.strings[number] : value;
    if (text === undefined) throw damagedWorkbook();
    return { text: cleanText(unescaped(text)) };
  }
  const format = lookups.formats[Number(style)] ?? '';
  const day = /[dy]/i.test(format) && dayOfSerial(number + lookups.dayShift);
  if (day) return { text: day };
  // A format such as 000000 is how a sheet shows leading zeros.
  const width = /^0+$/.test(format) && number >= 0 ? format.length : 0;
  return { text: withoutFloatNoise(number).padStart(width, '0'), isNumber: true };
}

function columnOf(reference: string | undefined): number | undefined {
  const letters = reference?.match(/[A-Z]/g);
  return letters ? letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

async function readSheet(walk: WalkPart, path: string, lookups: Lookups): Promise<GridRow[]> {
  const grid = new Grid();
  let [row, column, value] = [0, -1, ''];
  let cell: Attributes = {};
  let isUncomputed = false;
  const found = await walk(path, {
    open(tag, attributes) {
      if (tag === 'row') [row, column] = [Number(attributes.r) || row + 1, -1];
      if (tag === 'row' && !(Number.isSafeInteger(row) && row > 0)) throw damagedWorkbook();
      if (tag === 'c') [cell, column, value] = [attributes, columnOf(attributes.r) ?? column + 1, ''];
      if (tag === 'c' || tag === 'f') isUncomputed = tag === 'f' && cell.t !== 'str';
    },
    close(tag, text) {
      if (tag === 'v' || tag === 't') value += text;
      if (tag !== 'c') return;
      grid.put(row, column, isUncomputed && !value ? { text: '#VALUE!' } : cellOf(cell, value, lookups));
    },
  });
  if (!found) throw damagedWorkbook();
  return grid.rows;
}

/** The visible sheets. Each is read only when asked for. */
export async function openWorkbook(bytes: Buffer): Promise<Sheet[]> {
  const walk = await openParts(bytes);
  const paths = new Map<string | undefined, string>();
  await walk('xl/_rels/workbook.xml.rels', {
    open: (_tag, { Id, Target = '' }) => paths.set(Id, posix.resolve('/xl', Target).slice(1)),
  });
  const lookups = { strings: await readStrings(walk), formats: await readFormats(walk), dayShift: 0 };
  const sheets: Sheet[] = [];
  await walk('xl/workbook.xml', {
    open(tag, attributes) {
      const { name = '', state = 'visible', date1904 } = attributes;
      if (date1904 === '1' || date1904 === 'true') lookups.dayShift = DAYS_TO_1904;
      if (tag !== 'sheet' || state !== 'visible') return;
      const link = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      sheets.push({ name, read: () => readSheet(walk, paths.get(link) ?? '', lookups) });
    },
  });
  if (sheets.length === 0) throw damagedWorkbook();
  return sheets;
}
