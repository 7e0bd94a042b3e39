import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { verbatim } from '../../../../contract/phrases/phrase.ts';
import { fileWriters, MAX_PDF_ROWS } from '../../../../main/office/reports/files/formats.ts';
import { directionOf, piecesInOrder } from '../../../../main/office/reports/files/text-order.ts';
import { refusal } from '../../../support/app.ts';
import { fileStyle, pdftotext, sampleReport, textOfPdf } from './support.ts';

const kinds = { note: 'text', amount: 'amount' };
function unworded({ title, scope, ...body }) {
  return { ...body, title: verbatim(title), scope: scope.map(verbatim) };
}
const print = async (rows, options = fileStyle) =>
  buffer((await fileWriters.pdf(unworded(sampleReport(kinds, rows)), options)).body);

test.each([
  ['فروشگاه نمونه', 'نمونه| |فروشگاه'],
  ['فروشگاه Net 24', 'Net 24| |فروشگاه'],
  ['Paid by علی رضا today', 'Paid by |رضا| |علی| today'],
  ['سال ۱۴۰۵', '۱|۴|۰|۵| |سال'],
  ['سلام (تجربة)', '(|تجربة|)| |سلام'],
  ['می\u200cشود', 'می\u200cشود'],
])('%s stands in reading order', (text, pieces) => {
  expect(piecesInOrder(text, directionOf(text)).join('|')).toBe(pieces);
});

test('an endless report is refused at the first row too many, and CSV is named', async () => {
  let read = 0;
  function* endless() {
    for (;;) yield { amount: ++read };
  }
  await expect(print(endless())).rejects.toMatchObject(refusal('too_large', /10,000 rows.*CSV/));
  expect(read).toBe(MAX_PDF_ROWS + 1);
});

describe.skipIf(!pdftotext)('read back', () => {
  test('every page has the header and its number, every row prints once, and the total comes last', async () => {
    const rows = Array.from({ length: 100 }, (_, index) => ({ note: `sale-${index}`, amount: 125_050 }));
    const text = textOfPdf(await print(rows));
    const pages = text.split('\f').slice(0, -1);
    expect(pages.map((page) => /NOTE +AMOUNT[^]*(Page \d of \d)/.exec(page)?.[1])).toEqual(
      [1, 2, 3].map((number) => `Page ${number} of 3`),
    );
    expect(pages[0]).toMatch(/Sample Net\s+Sample report\s+2026-02-01 to 2026-02-28/);
    expect(text.match(/sale-\d+/g)).toEqual(rows.map(({ note }) => note));
    expect(pages[2]).toMatch(/Total +125,050\.00/);
  });

  test('Persian, Arabic and Cyrillic read back, and an uncovered script is marked', async () => {
    const notes = ['فروشگاه نمونه', 'متجر المدينة', 'Магазин Пример'];
    const text = textOfPdf(await print([...notes, 'Shop 中文'].map((note) => ({ note }))));
    for (const note of notes) expect(text).toContain(note);
    expect(text).toContain('Shop \ufffd\ufffd');
  });

  test('a long note wraps and loses no word', async () => {
    const words = Array.from({ length: 60 }, (_, index) => `word${index}`);
    const text = textOfPdf(await print([{ note: words.join(' '), amount: 1 }]));
    expect(text.match(/word\d+/g)).toEqual(words);
  });

  test("a letterhead's logo and phone are printed", async () => {
    const letterhead = {
      ...fileStyle.letterhead,
      logo: readFileSync('resources/icon.png'),
      phone: '+1 555 0100',
    };
    const pdf = await print([], { ...fileStyle, letterhead });
    expect(textOfPdf(pdf)).toMatch(/\+1 555 0100[^]*Nothing to list/);
    expect(pdf.includes('/Subtype /Image')).toBe(true);
  });
});
