import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { FILE_TOO_LARGE, MAX_IMPORT_BYTES } from '../../../contract/methods/imports.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { readCsv } from './csv.ts';
import { decodeText } from './decode.ts';
import { folded, type FieldRules } from './fields.ts';
import { tooLarge, Unclear, unreadable, type GridRow } from './grid.ts';
import { findHeading } from './layout.ts';
import { openWorkbook } from './xlsx.ts';

type ImportRequest = Parsed<'imports.run'>;

const ZIP = '504b';
/** The container of XLS files, and of any workbook with a password. */
const OLD_OFFICE = 'd0cf11e0';

async function pickSheet(
  bytes: Buffer,
  { kind, sheet, columns }: ImportRequest,
  fields: FieldRules,
  notices: Phrase[],
): Promise<GridRow[]> {
  const sheets = await openWorkbook(bytes);
  const named = sheets.find(({ name }) => folded(name) === folded(sheet ?? kind));
  if (sheet !== undefined && !named) {
    const names = sheets.map(({ name }) => name).join(', ');
    throw new Refusal('invalid_input', phrase('imports.noSuchSheet', { sheet, names }), 'sheet');
  }
  const filled = [];
  for (const { name, read } of named ? [named] : sheets) {
    const rows = await read();
    if (rows.length > 0) filled.push({ name, rows, heading: findHeading(rows, fields, columns) });
  }
  const fitting = filled.filter(({ heading }) => heading.known > 0);
  const [only, other] = fitting.length > 0 ? fitting : filled;
  if (other) {
    throw new Unclear({
      option: 'sheet',
      ...worded('message', phrase('imports.whichSheet', { kind })),
      choices: filled.map(({ name, heading }) => ({
        value: name,
        reading: (heading.row?.cells ?? [])
          .flatMap((cell) => cell?.text ?? [])
          .join(', ')
          .slice(0, 60),
      })),
    });
  }
  if (only && sheets.length > 1) notices.push(phrase('imports.onlySheet', { name: only.name }));
  return only?.rows ?? [];
}

/** The filled rows of a CSV file or a workbook, told apart by content and not by name. */
export async function readFile(
  request: ImportRequest,
  fields: FieldRules,
  notices: Phrase[],
): Promise<GridRow[]> {
  if (Buffer.byteLength(request.file, 'base64') > MAX_IMPORT_BYTES) throw tooLarge(FILE_TOO_LARGE);
  if (/[^\w+/=\r\n-]/.test(request.file)) throw unreadable(phrase('imports.notBase64'));
  const bytes = Buffer.from(request.file, 'base64');
  const start = bytes.toString('hex', 0, 4);
  if (start === OLD_OFFICE) {
    throw unreadable(phrase('imports.oldWorkbook'));
  }
  if (start.startsWith(`${ZIP}0`)) return pickSheet(bytes, request, fields, notices);
  const text = decodeText(bytes, request.encoding, notices);
  return readCsv(text, (rows) => findHeading(rows, fields, request.columns).rating);
}
