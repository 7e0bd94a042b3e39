import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { ImportReport } from '../../../contract/methods/imports.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import { columnLetter } from '../../../contract/spreadsheet.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { allOrNothing } from '../../kernel/transactor.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import { importConfigs } from './configs.ts';
import { importCustomers } from './customers.ts';
import { fieldsOf } from './fields.ts';
import type { FileImport } from './file-import.ts';
import { Unclear, anyOneOf } from './grid.ts';
import { columnName, findLayout, type Layout } from './layout.ts';
import { pace } from './pace.ts';
import { importPayments } from './payments.ts';
import { readFile } from './read-file.ts';
import { importResellers } from './resellers.ts';
import { readRows, type FileRow } from './rows.ts';

type ImportRequest = Parsed<'imports.run'>;

/** What reading and entering a file turn up. */
type Findings = Pick<ImportReport, 'headings' | 'columns' | 'questions' | 'problems'> & { notices: Phrase[] };

const importers = {
  resellers: importResellers,
  customers: importCustomers,
  configs: importConfigs,
  payments: importPayments,
};

/** The use cases name their inputs otherwise than a file does. */
const FIELD_OF_INPUT: Record<string, string> = { parentId: 'parent', at: 'date' };

/** Thrown to undo a dry run, which does all the work so that it meets every rule. */
class Rehearsed extends Error {}

/** One refusal undoes the whole file, so a row needs no savepoint of its own. */
function attempter({ heading, columns }: Layout, report: Findings): FileImport['attempt'] {
  return async (row, work) => {
    if (row.outcome !== 'new') return;
    await pace();
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const field = FIELD_OF_INPUT[error.field ?? ''] ?? error.field;
      const index = [...columns].find(([name]) => name === field)?.[1];
      const column = index === undefined ? null : columnName(heading, index);
      report.problems.push({ row: row.number, column, ...worded('message', error.phrase) });
      row.outcome = 'refused';
      row.remark = null;
    }
  };
}

async function findTable(request: ImportRequest, report: Findings): Promise<Layout | null> {
  const fields = fieldsOf(request.kind);
  try {
    const layout = findLayout(
      await readFile(request, fields, report.notices),
      fields,
      request.columns,
      report,
    );
    report.headings = layout.heading.cells.flatMap((cell, index) =>
      cell ? { letter: columnLetter(index), text: cell.text.slice(0, 100) } : [],
    );
    for (const [field, index] of layout.columns) report.columns[field] = columnLetter(index);
    if (layout.body.length === 0 && report.problems.length === 0)
      report.notices.push(phrase('imports.noRows'));
    return report.problems.length > 0 ? null : layout;
  } catch (error) {
    if (!(error instanceof Unclear)) throw error;
    report.questions.push(error.question);
    return null;
  }
}

async function rehearse(tx: Tx, work: (tx: Tx) => Promise<void>): Promise<void> {
  try {
    await allOrNothing(tx, async (inner) => {
      await work(inner);
      throw new Rehearsed();
    });
  } catch (error) {
    if (!(error instanceof Rehearsed)) throw error;
  }
}

/** Why the file cannot be imported as it is. */
function obstacleIn({ questions: [question], problems }: Findings): Phrase | undefined {
  if (question) {
    const choices = anyOneOf(question.choices.map(({ value }) => value));
    return phrase('imports.answerNeeded', {
      question: question.messagePhrase,
      option: question.option,
      choices,
    });
  }
  const [first] = problems;
  if (!first) return undefined;
  const { column } = first;
  const values = { row: first.row ?? 0, message: first.messagePhrase };
  const count = problems.length;
  if (count > 1) {
    return column
      ? phrase('imports.refusedAtCellAndMore', { ...values, column, count })
      : phrase('imports.refusedAtRowAndMore', { ...values, count });
  }
  return column
    ? phrase('imports.refusedAtCell', { ...values, column })
    : phrase('imports.refusedAtRow', values);
}

const rowView = ({ number, remark, ...rest }: FileRow) => ({
  row: number,
  ...rest,
  remark: remark ? inEnglish(remark) : '',
  remarkPhrase: remark,
});

/** Reads the file before the transaction opens, and gives the work to do inside it. */
export async function prepareImport(request: ImportRequest, books: Pick<Transactor, 'read'>) {
  const report: Findings = {
    headings: [],
    columns: {},
    questions: [],
    problems: [],
    notices: [],
  };
  const layout = await findTable(request, report);
  // The unit and the zone, which the cells are read by, never change.
  const book = await books.read((tx) => Promise.resolve(tx.book));
  const rows = layout ? await readRows(layout, fieldsOf(request.kind), book, request, report) : [];

  async function enter(tx: Tx): Promise<void> {
    if (!layout) return;
    await importers[request.kind](tx, { rows, notices: report.notices, attempt: attempter(layout, report) });
  }

  return async (tx: Tx): Promise<ImportReport> => {
    await (request.dryRun ? rehearse(tx, enter) : enter(tx));
    const added = rows.filter(({ outcome }) => outcome === 'new').length;
    const known = rows.filter(({ outcome }) => outcome === 'known').length;
    report.problems.sort((one, other) => (one.row ?? 0) - (other.row ?? 0));
    const notices = { notices: report.notices.map(inEnglish), noticePhrases: report.notices };
    const result = { ...report, ...notices, rows: rows.map(rowView), added, known };
    if (request.dryRun) return result;

    const obstacle = obstacleIn(report);
    if (obstacle) throw new Refusal('invalid_input', obstacle, 'rows');
    if (added > 0) {
      await audit(tx, {
        action: 'file_imported',
        target: { type: 'book' },
        sentence: phrase('imports.imported', { kind: request.kind, added, known }),
        meta: { kind: request.kind, added, known },
      });
    }
    // A result is kept for a repeated request, and must hold no contact details.
    return { ...result, rows: result.rows.map((row) => ({ ...row, values: {} })) };
  };
}
