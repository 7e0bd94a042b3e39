import { asciiDigits } from '../../../contract/digits.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { ImportAnswers, ImportField, ImportReport } from '../../../contract/methods/imports.ts';
import type { Unit } from '../../../contract/money.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { columnLetter } from '../../../contract/spreadsheet.ts';
import { parseInput } from '../../kernel/calls/input.ts';
import { dayReader } from './days.ts';
import { lettersOf, type FieldRule, type FieldRules } from './fields.ts';
import { Unclear, type Cell, anyOneOf } from './grid.ts';
import { columnName, type Layout } from './layout.ts';
import { numberReader } from './numbers.ts';
import { pace } from './pace.ts';

export const UNLIMITED = 'unlimited';
const NO_LIMIT = /^(unlimited|never|∞|نامحدود|безлимит)$/i;
const SHEET_ERROR = /^#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|#{2,})$/;
/** Longer than any field takes, and short enough to quote in a message. */
const MAX_CELL_LENGTH = 1000;

/** A row with each value in one clean spelling, however the file had it. Blank cells are absent. */
export interface FileRow {
  /** As a spreadsheet shows it. */
  number: number;
  values: Partial<Record<ImportField, string>>;
  outcome: ImportReport['rows'][number]['outcome'];
  remark: Phrase | null;
}

type UnitAndZone = Unit & { zone: string };
const invalid = (message: Phrase) => new Refusal('invalid_input', message);

function readCode({ text, isNumber }: Cell): string {
  if (/^\d[.,]\d+E\+\d+$/i.test(text) || (isNumber && /^\d{16}/.test(text))) {
    throw invalid(phrase('imports.rounded', { text }));
  }
  return asciiDigits(text).replace(/^(\d+)\.0$/, '$1');
}

function choiceReader(choices: Record<string, string>): (cell: Cell) => string {
  const meanings = new Map(
    Object.entries(choices).flatMap(([value, others]) =>
      [value, ...others.split(',')].map((word) => [lettersOf(word), value]),
    ),
  );
  return ({ text }) => {
    const value = meanings.get(lettersOf(text));
    if (!value) throw invalid(phrase('imports.mustBe', { text, choices: anyOneOf(Object.keys(choices)) }));
    return value;
  };
}

function readerFor(
  field: FieldRule,
  cells: Cell[],
  book: UnitAndZone,
  answers: ImportAnswers,
): (cell: Cell) => string {
  const { type, choices, schema, required } = field;
  if (choices) return choiceReader(choices);
  if (type === 'amount') return numberReader(cells, book, answers.decimalMark);
  if (type === 'date') {
    const read = dayReader(cells, book.zone, answers.dateOrder);
    return (cell) => (!required && NO_LIMIT.test(cell.text) ? UNLIMITED : read(cell));
  }
  if (type === 'gigabytes') {
    const read = numberReader(cells, { unit: 'GB', decimals: 2 }, answers.decimalMark);
    return (cell) => (NO_LIMIT.test(cell.text) ? UNLIMITED : read(cell));
  }
  return (cell) => {
    const text = type === 'code' ? readCode(cell) : cell.text;
    return schema ? parseInput(schema, text, `"${text.slice(0, 60)}"`) : text;
  };
}

/** Reads column by column, since one value can settle how its neighbours are meant. */
export async function readRows(
  layout: Layout,
  fields: FieldRules,
  book: UnitAndZone,
  answers: ImportAnswers,
  report: Pick<ImportReport, 'problems' | 'questions'>,
) {
  const { heading, body, columns } = layout;
  const rows = body.map(({ number, cells }): FileRow => {
    const isTooWide = cells.length > heading.cells.length;
    if (isTooWide) {
      const message = phrase('imports.noHeading');
      report.problems.push({
        row: number,
        column: columnLetter(cells.length - 1),
        ...worded('message', message),
      });
    }
    return { number, values: {}, outcome: isTooWide ? 'refused' : 'new', remark: null };
  });

  for (const [name, field] of fields) {
    const index = columns.get(name);
    if (index === undefined) continue;
    const column = columnName(heading, index);
    const cells = body.map((filled) => filled.cells[index]);
    const short = cells.flatMap((cell) => (cell && cell.text.length <= MAX_CELL_LENGTH ? cell : []));
    const read = readerFor(field, short, book, answers);
    for (const [position, row] of rows.entries()) {
      await pace();
      const cell = cells[position];
      try {
        if (!cell && field.required) throw invalid(phrase('imports.emptyCell'));
        if (!cell) continue;
        if (cell.text.length > MAX_CELL_LENGTH) throw invalid(phrase('imports.tooLong'));
        if (SHEET_ERROR.test(cell.text)) throw invalid(phrase('imports.sheetError', { text: cell.text }));
        if (field.required && !lettersOf(cell.text))
          throw invalid(phrase('imports.noLetter', { text: cell.text }));
        row.values[name] = read(cell);
      } catch (error) {
        row.outcome = 'refused';
        if (error instanceof Refusal)
          report.problems.push({ row: row.number, column, ...worded('message', error.phrase) });
        else if (!(error instanceof Unclear)) throw error;
        else if (report.questions.every(({ option }) => option !== error.question.option)) {
          report.questions.push({
            ...error.question,
            ...worded(
              'message',
              phrase('imports.atCell', { row: row.number, column, message: error.question.messagePhrase }),
            ),
          });
        }
      }
    }
  }
  return rows;
}
