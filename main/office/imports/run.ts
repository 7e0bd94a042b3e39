import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { ImportReport } from '../../../contract/methods/imports.ts';
import { columnLetter } from '../../../contract/spreadsheet.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { allOrNothing } from '../../kernel/transactor.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import type { Batch } from './batch.ts';
import { importConfigs } from './configs.ts';
import { importCustomers } from './customers.ts';
import { fieldsOf } from './fields.ts';
import { Unclear } from './grid.ts';
import { columnName, findLayout, type Layout } from './layout.ts';
import { readLines } from './lines.ts';
import { pace } from './pace.ts';
import { importPayments } from './payments.ts';
import { readFile } from './read-file.ts';
import { importResellers } from './resellers.ts';

type Wish = Parsed<'imports.run'>;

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
function attempter({ heading, columns }: Layout, report: ImportReport): Batch['attempt'] {
  return async (line, work) => {
    if (line.outcome !== 'new') return;
    await pace();
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const field = FIELD_OF_INPUT[error.field ?? ''] ?? error.field;
      const index = [...columns].find(([name]) => name === field)?.[1];
      const column = index === undefined ? null : columnName(heading, index);
      report.problems.push({ row: line.row, column, message: error.message });
      line.outcome = 'refused';
      line.remark = '';
    }
  };
}

async function findTable(wish: Wish, report: ImportReport): Promise<Layout | null> {
  const fields = fieldsOf(wish.kind);
  try {
    const layout = findLayout(await readFile(wish, fields, report.notices), fields, wish.columns, report);
    report.headings = layout.heading.cells.flatMap((cell, index) =>
      cell ? { letter: columnLetter(index), text: cell.text.slice(0, 100) } : [],
    );
    for (const [field, index] of layout.columns) report.columns[field] = columnLetter(index);
    if (layout.body.length === 0 && report.problems.length === 0)
      report.notices.push('There are no rows below the headings.');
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

function refuseUnlessClean({ questions: [question], problems }: ImportReport): void {
  if (question) {
    const choices = question.choices.map(({ value }) => value).join(' or ');
    throw new Refusal('invalid_input', `${question.message} Set ${question.option} to ${choices}.`, 'rows');
  }
  const [first] = problems;
  if (!first) return;
  const place = `Row ${first.row}${first.column ? `, column ${first.column}` : ''}`;
  const others = problems.length > 1 ? ` A dry run lists all ${problems.length} problems.` : '';
  throw new Refusal('invalid_input', `Nothing was imported. ${place}: ${first.message}${others}`, 'rows');
}

/** Reads the file before the transaction opens, and gives the work to do inside it. */
export async function prepareImport(wish: Wish, books: Pick<Transactor, 'read'>) {
  const report: ImportReport = {
    headings: [],
    columns: {},
    questions: [],
    problems: [],
    notices: [],
    rows: [],
    added: 0,
    known: 0,
  };
  const layout = await findTable(wish, report);
  // The unit and the zone, which the cells are read by, never change.
  const book = await books.read((tx) => Promise.resolve(tx.book));
  const lines = layout ? await readLines(layout, fieldsOf(wish.kind), book, wish, report) : [];

  async function enter(tx: Tx): Promise<void> {
    if (!layout) return;
    await importers[wish.kind](tx, { lines, notices: report.notices, attempt: attempter(layout, report) });
  }

  return async (tx: Tx): Promise<ImportReport> => {
    await (wish.dryRun ? rehearse(tx, enter) : enter(tx));
    const added = lines.filter(({ outcome }) => outcome === 'new').length;
    const known = lines.filter(({ outcome }) => outcome === 'known').length;
    report.problems.sort((one, other) => (one.row ?? 0) - (other.row ?? 0));
    if (wish.dryRun) return { ...report, rows: lines, added, known };

    refuseUnlessClean(report);
    if (added > 0) {
      await audit(tx, {
        action: 'file_imported',
        target: { type: 'book' },
        sentence: `Imported a file of ${wish.kind}: ${added} new, ${known} already in the books`,
        meta: { kind: wish.kind, added, known },
      });
    }
    // A result is kept for a repeated request, and must hold no contact details.
    return { ...report, rows: lines.map((line) => ({ ...line, values: {} })), added, known };
  };
}
