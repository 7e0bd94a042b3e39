import { pipeline } from 'node:stream/promises';
import { CsvError, parse } from 'csv-parse';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { cleanText, Grid, unreadable, type GridRow } from './grid.ts';
import { inPieces } from './pace.ts';

const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLE_CHARACTERS = 20_000;

async function split(text: string, delimiter: string, isSample = false): Promise<GridRow[]> {
  const grid = new Grid();
  let number = 0;
  try {
    const parser = parse({
      delimiter,
      record_delimiter: ['\r\r\n', '\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record(cells) {
        number++;
        cells.forEach((raw, column) => grid.put(number, column, { text: cleanText(raw) }));
        return null;
      },
    });
    await pipeline(inPieces(Buffer.from(text)), parser.resume());
  } catch (error) {
    // A sample may end inside quotes, and a wrong separator may break any rule.
    if (isSample) return grid.rows;
    if (!(error instanceof CsvError)) throw error;
    throw unreadable(phrase('imports.openQuote', { row: number + 1 }));
  }
  return grid.rows;
}

/** The separator is the one that a `sep=` line names, or else the one that `rate` finds the best headings with. */
export async function readCsv(whole: string, rate: (rows: GridRow[]) => number): Promise<GridRow[]> {
  // Old programs end a file with Ctrl+Z.
  const text = whole.endsWith('\u001a') ? whole.slice(0, -1) : whole;
  if (text.includes('\0')) throw unreadable(phrase('imports.notATable'));
  const [directive, named] = /^"?sep=(.)"?[,;\t]*(?=[\r\n])/i.exec(text) ?? [];
  if (directive && named) return split(text.slice(directive.length), named);
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const ratings = await Promise.all(
    SEPARATORS.map(async (separator) => rate(await split(sample, separator, true))),
  );
  return split(text, SEPARATORS[ratings.indexOf(Math.max(...ratings))] ?? ',');
}
