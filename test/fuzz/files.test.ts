import * as fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { DAY } from '../../contract/dates.ts';
import { plainAmount } from '../../contract/money.ts';
import { importApp, workbook } from '../office/imports/support.ts';
import {
  byteEdits,
  editBytes,
  editText,
  fuzz,
  fuzzUnlessRefused,
  patience,
  place,
  refused,
  textEdits,
} from './fuzz.ts';

const HEADINGS = ['date', 'reseller', 'amount', 'note'];
const LETTERS = {
  'utf-8': 'éЖف😀',
  'utf-16le': 'éЖف😀',
  'utf-16be': 'éЖف😀',
  'windows-1252': 'éß',
  'windows-1251': 'Жя',
  'windows-1256': 'فپ',
};

const paymentsIn = (letters: string) =>
  fc.array(
    fc.record({
      date: fc.integer({ min: 8000, max: 20_000 }).map((n) => new Date(n * DAY).toISOString().slice(0, 10)),
      reseller: fc.constant('shop1'),
      amount: fc.integer({ min: 1, max: 10 ** 9 }).map((cents) => plainAmount(cents, 2)),
      note: fc
        .string({ unit: fc.constantFrom(...Array.from(`aZ9 ,;|"<&\t\n${letters}`)), maxLength: 8 })
        .map((text) => `n${text}n`),
    }),
    { minLength: 1, maxLength: 4 },
  );

const quoted = (cell: string) => (/[,;|"\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

const csvFiles = fc.constantFrom(...Object.entries(LETTERS)).chain(([encoding, letters]) =>
  fc
    .tuple(
      paymentsIn(letters),
      fc.constantFrom(',', ';', '\t', '|'),
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.boolean(),
    )
    .map(([rows, separator, newline, addBOM]) => {
      const lines = [HEADINGS, ...rows.map((row) => Object.values(row))];
      const written = lines.map((cells) => cells.map(quoted).join(separator) + newline);
      const firstLines = (count: number) =>
        iconv.encode(written.slice(0, count).join(''), encoding, { addBOM });
      // Only a code page cannot be told from the bytes for certain.
      const answers = encoding.startsWith('windows') ? { encoding } : {};
      return { rows, answers, firstLines, file: firstLines(lines.length) };
    }),
);

const workbooks = paymentsIn(LETTERS['utf-8']).map((rows) => {
  const cells = rows.map(({ date, reseller, amount }, shared) => [
    [Date.parse(date) / DAY + 25_569, 1] as [number, number],
    reseller,
    Number(amount),
    { shared },
  ]);
  const strings = rows.map(({ note }) => note.replaceAll('&', '&amp;').replaceAll('<', '&lt;'));
  const shared = `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`;
  const zipped = workbook({ Sample: [HEADINGS, ...cells] }, { 'xl/sharedStrings.xml': shared });
  return { rows, answers: {}, parts: unzipSync(zipped) };
});
const zip = (parts, level: 0 | 6 = 6) => zipSync(parts, { level, mtime: '2026-03-01' });
const xlsxFiles = fc
  .tuple(workbooks, fc.constantFrom(0, 6))
  .map(([{ parts, ...rest }, level]) => ({ ...rest, file: zip(parts, level) }));

async function openBooks() {
  const { app, run, preview } = await importApp();
  const resellerId = await app.reseller();
  const state = async () => ({
    balance: (await app.wallet(resellerId)).balance,
    audited: await app.query('SELECT MAX(id) FROM audit'),
  });

  /** Previews and applies a file, which must agree. Gives the rows, unless it was refused. */
  return async (file: Uint8Array, answers = {}) => {
    const before = await state();
    const report = await preview('payments', file, answers).catch(refused);
    expect(await state()).toEqual(before);
    const applied = await run('payments', file, answers).catch(refused);
    if (!report || report.problems.length + report.questions.length > 0) {
      expect([applied, await state()]).toEqual([undefined, before]);
      return undefined;
    }
    const added = report.rows.filter(({ outcome }) => outcome === 'new');
    const cents = added.reduce((sum, { values }) => sum + Number(values.amount.replace('.', '')), 0);
    expect([applied?.added, (await state()).balance]).toEqual([added.length, before.balance + cents]);
    for (const { row } of report.rows) expect(row).toBeGreaterThan(0);
    return report.rows.map(({ values }) => values);
  };
}

test.for([
  ['a CSV file in any encoding, with any separator,', csvFiles],
  ['a workbook', xlsxFiles],
] as const)('%s is booked exactly as written', patience, async ([, files]) => {
  const enter = await openBooks();
  await fuzz(
    10,
    fc.asyncProperty<[{ rows; answers; file }]>(files, async ({ rows, answers, file }) => {
      expect(await enter(file, answers)).toEqual(rows);
    }),
  );
});

/** Damage can change which encoding is guessed, and with it the letters of every note. */
const withoutNote = ({ date, reseller, amount }: Record<string, string>) => ({ date, reseller, amount });

test(
  'a mangled CSV file is refused whole, or booked with the rows above the damage as written',
  patience,
  async () => {
    const enter = await openBooks();
    await fuzzUnlessRefused(60, (checked) =>
      fc.asyncProperty(csvFiles, byteEdits, fc.boolean(), place, async (csv, edits, isAnswered, line) => {
        // Damage to the headings is nearly always refused, so most cases spare some lines.
        const spared = csv.firstLines(line % (csv.rows.length + 1));
        const mangled = Buffer.concat([spared, editBytes(csv.file.subarray(spared.length), edits)]);
        const booked = await enter(mangled, isAnswered ? csv.answers : {});
        const intact = csv.rows.filter((_, index) => mangled.indexOf(csv.firstLines(index + 2)) === 0);
        if (!booked || intact.length === 0) return;
        expect(booked.slice(0, intact.length).map(withoutNote)).toEqual(intact.map(withoutNote));
        checked();
      }),
    );
  },
);

test('a workbook with damaged bytes is refused, or still says what it said', patience, async () => {
  const enter = await openBooks();
  await fuzzUnlessRefused(40, (checked) =>
    fc.asyncProperty(xlsxFiles, byteEdits, async ({ file, rows }, edits) => {
      const booked = await enter(editBytes(file, edits));
      if (!booked) return;
      expect(booked).toEqual(rows);
      checked();
    }),
  );
});

const odd = fc.constantFrom(
  ...'0 -1 1.5 1e21 1e999 NaN 4294967296 1048576 XFD1048576 A1:XFD1048576 ZZZZZZZZZZZZ1 s b e ../x'.split(
    ' ',
  ),
  '',
);
const xmlEdits = fc.oneof(
  fc.record({ text: textEdits(['<', '>', '"', '&', '&#0;', '_xD800_', '_x0000_', '<row>', '<c/>', '<f/>']) }),
  fc.record({ pattern: fc.constantFrom(/(?<=<v>)[^<]*/g, /(?<==")[^"]*/g), put: odd, at: place }),
  fc.record({
    pattern: fc.constantFrom(/(?<=<row)/g, /(?<=<c)(?= )/g),
    put: odd.map((value) => ` r="${value}"`),
    at: place,
  }),
  fc.record({
    pattern: fc.constant(/(?<=<worksheet>)/g),
    put: odd.map((value) => `<dimension ref="${value}"/>`),
    at: place,
  }),
);

function editXml(xml: string, edit): string {
  if (edit.text) return editText(xml, edit.text);
  const found = [...xml.matchAll(edit.pattern)];
  const match = found[edit.at % found.length];
  return match ? xml.slice(0, match.index) + edit.put + xml.slice(match.index + match[0].length) : xml;
}

test(
  'a workbook with mangled XML is refused whole, or booked with its unharmed rows as written',
  patience,
  async () => {
    const enter = await openBooks();
    await fuzzUnlessRefused(30, (checked) =>
      fc.asyncProperty(workbooks, place, xmlEdits, async ({ parts, rows }, at, edit) => {
        const paths = Object.keys(parts);
        const path = paths[at % (paths.length * 3)] ?? 'xl/s0.xml';
        const mangled = { ...parts, [path]: strToU8(editXml(strFromU8(parts[path]), edit)) };
        const booked = await enter(zip(mangled));
        const [hasHeadings, ...isIntact] = strFromU8(parts['xl/s0.xml'])
          .match(/<row>.*?<\/row>/g)!
          .map((xml) => strFromU8(mangled['xl/s0.xml']).includes(xml));
        const intact = rows.filter((_, index) => hasHeadings && isIntact[index]);
        if (!booked || intact.length === 0) return;
        expect(booked.map(withoutNote)).toEqual(expect.arrayContaining(intact.map(withoutNote)));
        checked();
      }),
    );
  },
);
