import { Refusal } from '../../../contract/errors.ts';
import { MAX_IMPORT_ROWS, type ImportField, type ImportProblem } from '../../../contract/methods/imports.ts';
import { phrase, type Phrase, codeWord } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { columnLetter } from '../../../contract/spreadsheet.ts';
import { folded, lettersOf, type FieldRules } from './fields.ts';
import { HEADING_SEARCH_ROWS, tooManyRows, unreadable, type GridRow } from './grid.ts';

const TOTALS = /^(grand ?|sub ?)?(totals?|sum|summe|gesamt|итого|всего|جمع|جمع کل|مجموع)( ?:)?$/;

type Chosen = Record<string, string | null>;

export interface Layout {
  heading: GridRow;
  body: GridRow[];
  /** The column that each field is read from. */
  columns: Map<ImportField, number>;
}

const filled = (row: GridRow) => row.cells.flatMap((cell, index) => (cell ? { ...cell, index } : []));

/** `Balance (USD)` is a balance, but `Traffic (MB)` is no count of gigabytes. */
const headingKey = (text: string) =>
  lettersOf(text.slice(0, 200).replace(/[([](?![kmt]i?b|bytes).*[)\]]/i, ''));

/** The columns that a field's likeliest heading stands over. */
function candidates(row: GridRow, field: string, headings: string): number[] {
  const keys = filled(row).map(({ text, index }) => ({ key: headingKey(text), index }));
  const likeliest = [field, ...headings.split(',')]
    .map(lettersOf)
    .find((known) => keys.some(({ key }) => key === known));
  return keys.filter(({ key }) => key === likeliest).map(({ index }) => index);
}

/** A known heading outweighs any number of other cells, and `known` is how many the best row has. */
export function findHeading(rows: GridRow[], fields: FieldRules, chosen: Chosen) {
  const named = Object.values(chosen).flatMap((text) => (text ? folded(text) : []));
  let best: { row?: GridRow; known: number; rating: number } = { known: 0, rating: 0 };
  for (const row of rows.slice(0, HEADING_SEARCH_ROWS)) {
    const cells = filled(row);
    const known =
      [...fields].filter(([field, { headings }]) => candidates(row, field, headings).length > 0).length +
      cells.filter(({ text }) => named.includes(folded(text))).length;
    const rating = known * 1000 + cells.length;
    if (rating > best.rating) best = { row, known, rating };
  }
  return best;
}

export function columnName({ cells }: GridRow, index: number): string {
  const text = cells[index]?.text.slice(0, 60);
  return text ? `${columnLetter(index)} (${text})` : columnLetter(index);
}

function chosenColumn(heading: GridRow, wanted: string): number {
  const cells = filled(heading);
  const found =
    cells.find(({ index }) => columnLetter(index) === wanted) ??
    cells.find(({ text }) => folded(text) === folded(wanted));
  if (!found)
    throw new Refusal(
      'invalid_input',
      phrase('imports.noSuchColumn', { row: heading.number, column: wanted }),
      'columns',
    );
  return found.index;
}

function mapColumns(heading: GridRow, fields: FieldRules, chosen: Chosen, problems: ImportProblem[]) {
  const names: string[] = [...fields.keys()];
  const stray = Object.keys(chosen).find((field) => !names.includes(field));
  if (stray !== undefined) {
    throw new Refusal(
      'invalid_input',
      phrase('imports.notAField', { name: stray, fields: names.map(codeWord) }),
      'columns',
    );
  }
  const columns: Layout['columns'] = new Map();
  const complain = (message: Phrase) =>
    problems.push({ row: heading.number, column: null, ...worded('message', message) });
  for (const [field, { headings, required }] of fields) {
    const wanted = chosen[field];
    const guesses = wanted === null ? [] : candidates(heading, field, headings);
    const [column, rival] = wanted ? [chosenColumn(heading, wanted)] : guesses;
    if (column === undefined) {
      if (required) complain(phrase('imports.columnMissing', { field }));
    } else if (rival === undefined) columns.set(field, column);
    else
      complain(
        phrase('imports.rivalColumns', { column: columnLetter(column), rival: columnLetter(rival), field }),
      );
  }
  return columns;
}

/** A word for "total" with nothing beside it but figures. */
function isTotals(row: GridRow): boolean {
  const [label, ...others] = filled(row).map(({ text }) => folded(text));
  return (
    TOTALS.test(label ?? '') && others.every((text) => /^[^\p{L}]*$|^\D{0,4}\d[^\p{L}]*\D{0,7}$/u.test(text))
  );
}

/** Finds the table in a sheet. All that it leaves out goes into `notices`. */
export function findLayout(
  rows: GridRow[],
  fields: FieldRules,
  chosen: Chosen,
  { problems, notices }: { problems: ImportProblem[]; notices: Phrase[] },
): Layout {
  const heading = findHeading(rows, fields, chosen).row;
  if (!heading) throw unreadable(phrase('imports.empty'));
  if (heading !== rows[0]) notices.push(phrase('imports.headingsInRow', { row: heading.number }));
  const columns = mapColumns(heading, fields, chosen, problems);
  const used = new Set(columns.values());
  const unused = filled(heading).flatMap(({ index }) => (used.has(index) ? [] : columnName(heading, index)));
  if (unused.length > 0) notices.push(phrase('imports.columnsLeftOut', { columns: unused }));

  const body = rows.slice(rows.indexOf(heading) + 1).filter((row) => {
    const isRepeat = filled(heading).every(({ text, index }) => row.cells[index]?.text === text);
    const isLeftOut = isRepeat || (row === rows.at(-1) && isTotals(row));
    if (isLeftOut)
      notices.push(
        isRepeat
          ? phrase('imports.repeatsHeadings', { row: row.number })
          : phrase('imports.holdsTotals', { row: row.number }),
      );
    return !isLeftOut;
  });
  if (body.length > MAX_IMPORT_ROWS) throw tooManyRows();
  return { heading, body, columns };
}
