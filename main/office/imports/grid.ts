import { Refusal } from '../../../contract/errors.ts';
import {
  MAX_IMPORT_COLUMNS,
  MAX_IMPORT_ROWS,
  type ImportQuestion,
} from '../../../contract/methods/imports.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { inertText } from '../../../contract/spreadsheet.ts';

/** The headings must be among this many filled rows from the top. */
export const HEADING_SEARCH_ROWS = 30;

export interface Cell {
  text: string;
  /** A workbook stored it as a number, so its decimal mark is a point for certain. */
  isNumber?: boolean;
}

export interface GridRow {
  /** As a spreadsheet shows it. */
  number: number;
  cells: (Cell | undefined)[];
}

/** Stops the reading until the person has answered. */
export class Unclear extends Error {
  readonly question: ImportQuestion;

  constructor(question: ImportQuestion) {
    super(question.message);
    this.question = question;
  }
}

export const unreadable = (message: Phrase) => new Refusal('invalid_input', message, 'file');
export const tooLarge = (message: Phrase) => new Refusal('too_large', message, 'file');
export const tooManyRows = () => tooLarge(phrase('imports.tooManyRows', { max: MAX_IMPORT_ROWS }));

/** `a or b or c`, of values that are to be typed as they stand. */
export const anyOneOf = (values: string[]): Phrase =>
  values
    .map((value) => phrase('imports.choice', { value }))
    .reduce((one, other) => phrase('imports.either', { one, other }));

const INVISIBLE = /[\s\u200b\u200e\u200f\u202a-\u202e\u2060]/;

/** Without the padding, and the guards against formulas, that saving added. */
export function cleanText(raw: string): string {
  let [start, end] = [0, raw.length];
  while (start < end && INVISIBLE.test(raw.charAt(start))) start++;
  while (end > start && INVISIBLE.test(raw.charAt(end - 1))) end--;
  const text = raw.slice(start, end).replace(/\r\n?/g, '\n');
  if (inertText(text.slice(1)) === text || /^'\d+$/.test(text)) return text.slice(1).trim();
  return /^="([^"]*)"$/.exec(text)?.[1] ?? text;
}

/** Collects the filled cells of a sheet, and refuses the moment that a limit is passed. */
export class Grid {
  readonly rows: GridRow[] = [];

  put(number: number, column: number, cell: Cell): void {
    if (cell.text === '') return;
    if (column >= MAX_IMPORT_COLUMNS) {
      throw tooLarge(phrase('imports.tooManyColumns', { row: number, max: MAX_IMPORT_COLUMNS }));
    }
    let row = this.rows.at(-1);
    if (row?.number !== number) {
      row = { number, cells: [] };
      if (this.rows.push(row) > MAX_IMPORT_ROWS + HEADING_SEARCH_ROWS) throw tooManyRows();
    }
    row.cells[column] = cell;
  }
}
