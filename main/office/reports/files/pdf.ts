import { phrase } from '../../../../contract/phrases/phrase.ts';
import type { Column, Row } from '../../../../contract/report-shape.ts';
import { slices } from '../../../../contract/slices.ts';
import { letCallsIn } from '../../../platform/clock.ts';
import type { WordedReport } from '../report.ts';
import { isFigure, shownCell, ColumnSums } from './cells.ts';
import { smallPrint, type FileStyle } from './file-style.ts';
import { A4, colours, MARGIN, Paper, type TextStyle } from './paper.ts';

const TEXT_SIZE = 8.5;
const PADDING = { x: 5, y: 3 };
const FOOTER_HEIGHT = 14;
/** Text is squeezed no further than this before the type is made smaller. */
const LEAST_TEXT_WIDTH = 70;
/** Keeps a row within one page. A note is never longer. */
const MAX_CELL_LENGTH = 500;
/** Setting type waits for nothing, so other calls get their turn after this many rows. */
const ROWS_PER_TURN = 50;

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

interface PrintedRow {
  cells: string[];
  role: 'header' | 'row' | 'total';
}

function printedRowsOf(
  { columns }: WordedReport,
  rows: Row[],
  { decimals, calendar, wording }: FileStyle,
): PrintedRow[] {
  const printedOf = (row: Row, role: PrintedRow['role']): PrintedRow => ({
    role,
    cells: columns.map((column) => {
      const text = shownCell(row, column, decimals, calendar);
      return text.length > MAX_CELL_LENGTH ? `${text.slice(0, MAX_CELL_LENGTH)}…` : text;
    }),
  });
  const totals = new ColumnSums(columns);
  for (const row of rows) totals.add(row);
  const total = rows.length > 0 && totals.row(wording.say(phrase('reports.total')));
  return [...rows.map((row) => printedOf(row, 'row')), ...(total ? [printedOf(total, 'total')] : [])];
}

async function naturalWidths(paper: Paper, printedRows: PrintedRow[]): Promise<number[]> {
  const widths: number[] = [];
  for (const batch of slices(printedRows, ROWS_PER_TURN)) {
    for (const { cells, role } of batch) {
      for (const [index, text] of cells.entries()) {
        const width = paper.widthOf(text, { size: TEXT_SIZE, bold: role !== 'row' }) + 2 * PADDING.x;
        widths[index] = Math.max(widths[index] ?? 0, width);
      }
    }
    await letCallsIn();
  }
  return widths;
}

/** Figures and dates never wrap. The widest text columns give way first, and then the type shrinks. */
function fitColumns(columns: readonly Column[], natural: number[], room: number) {
  const cappedAt = (cap: number) =>
    natural.map((width, index) => (columns[index]?.kind === 'text' ? Math.min(width, cap) : width));
  let cap = room;
  while (cap > LEAST_TEXT_WIDTH && sum(cappedAt(cap)) > room) cap -= 2;
  const widths = cappedAt(cap);
  const scale = room / sum(widths);
  return { widths: widths.map((width) => width * scale), shrink: Math.min(scale, 1) };
}

class PrintedTable {
  readonly #paper: Paper;
  readonly #columns: readonly Column[];
  readonly #widths: number[];
  readonly #shrink: number;

  constructor(paper: Paper, columns: readonly Column[], fitted: ReturnType<typeof fitColumns>) {
    this.#paper = paper;
    this.#columns = columns;
    this.#widths = fitted.widths;
    this.#shrink = fitted.shrink;
  }

  #cellsOf({ cells, role }: PrintedRow) {
    const padding = PADDING.x * this.#shrink;
    return this.#columns.map(({ kind }, index) => ({
      text: cells[index] ?? '',
      x: MARGIN + sum(this.#widths.slice(0, index)) + padding,
      width: (this.#widths[index] ?? 0) - 2 * padding,
      style: {
        size: TEXT_SIZE * this.#shrink,
        bold: role !== 'row',
        // On a mirrored page `left` is the right, where figures line up in either language.
        align: isFigure(kind) && !this.#paper.isMirrored ? 'right' : 'left',
      } satisfies TextStyle,
    }));
  }

  heightOf(printed: PrintedRow): number {
    const heights = this.#cellsOf(printed).map(({ text, width, style }) =>
      this.#paper.heightOf(text, width, style),
    );
    return Math.max(...heights) + 2 * PADDING.y;
  }

  /** Gives the y at which the row ends. */
  draw(printed: PrintedRow, y: number): number {
    const paper = this.#paper;
    const across = { x: MARGIN, y, width: sum(this.#widths) };
    if (printed.role === 'header')
      paper.doc.rect(MARGIN, y, across.width, this.heightOf(printed)).fill(colours.shade);
    if (printed.role === 'total') paper.rule(across, colours.ink);
    const ends = this.#cellsOf(printed).map(({ text, x, width, style }) =>
      paper.write(text, { x, y: y + PADDING.y, width }, style),
    );
    const end = Math.max(...ends) + PADDING.y;
    if (printed.role === 'row') paper.rule({ ...across, y: end });
    return end;
  }
}

async function paginate(
  table: PrintedTable,
  printedRows: PrintedRow[],
  room: { first: number; later: number },
): Promise<PrintedRow[][]> {
  const pages: PrintedRow[][] = [[]];
  let left = room.first;
  for (const printed of printedRows) {
    const height = table.heightOf(printed);
    if (height > left) {
      pages.push([]);
      left = room.later;
      await letCallsIn();
    }
    pages.at(-1)?.push(printed);
    left -= height;
  }
  return pages;
}

/** In `Reseller: NAME`, the name keeps its own direction. */
const isolated = (words: string) => words.replace(/: ([^\u2068]+)$/, ': \u2068$1\u2069');

function drawHeading(paper: Paper, report: WordedReport, fileStyle: FileStyle, width: number): number {
  const box = { x: MARGIN, width };
  let y = paper.letterhead(fileStyle.letterhead, width) + 4;
  y = paper.write(report.title, { ...box, y }, { size: 18, bold: true });
  for (const words of report.scope)
    y = paper.write(isolated(words), { ...box, y }, { size: 9.5, colour: colours.dimmed });
  return y + 12;
}

/** Measures every row first, for the columns' widths and the number of pages, then gives out a page at a time. */
export async function* pdfFile(
  report: WordedReport,
  rows: Row[],
  fileStyle: FileStyle,
): AsyncGenerator<Uint8Array> {
  const { columns, title } = report;
  const paper = new Paper(title, fileStyle.letterhead.name, fileStyle.today, fileStyle.language);
  const header: PrintedRow = { role: 'header', cells: columns.map(({ label }) => label) };
  const printedRows = printedRowsOf(report, rows, fileStyle);
  const natural = await naturalWidths(paper, [header, ...printedRows]);
  const isUpright = sum(natural) <= A4.short - 2 * MARGIN;
  const size: [number, number] = isUpright ? [A4.short, A4.long] : [A4.long, A4.short];
  const width = size[0] - 2 * MARGIN;
  const bottom = size[1] - MARGIN - FOOTER_HEIGHT;
  const table = new PrintedTable(paper, columns, fitColumns(columns, natural, width));

  paper.doc.addPage({ size });
  const firstTop = drawHeading(paper, report, fileStyle, width);
  const roomBelow = (top: number) => bottom - top - table.heightOf(header);
  const pages = await paginate(table, printedRows, { first: roomBelow(firstTop), later: roomBelow(MARGIN) });
  const footer = { x: MARGIN, y: bottom + FOOTER_HEIGHT, width };
  const faint = { size: 7.5, colour: colours.dimmed };

  for (const [index, page] of pages.entries()) {
    if (index > 0) paper.doc.addPage({ size });
    let y = table.draw(header, index === 0 ? firstTop : MARGIN);
    for (const printed of page) y = table.draw(printed, y);
    if (rows.length === 0) {
      paper.write(
        fileStyle.wording.say(phrase('reports.nothingToList')),
        { x: MARGIN + PADDING.x, y: y + 8, width },
        { ...faint, size: TEXT_SIZE },
      );
    }
    paper.write(
      [title, ...smallPrint(report, fileStyle)].join(' · '),
      { ...footer, width: width - 80 },
      faint,
    );
    paper.write(
      fileStyle.wording.say(phrase('reports.page', { page: index + 1, pages: pages.length })),
      footer,
      {
        ...faint,
        align: 'right',
      },
    );
    yield* paper.written();
    await letCallsIn();
  }
  yield* paper.finish();
}
