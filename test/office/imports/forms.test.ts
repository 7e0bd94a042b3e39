import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { MAX_IMPORT_BYTES, MAX_IMPORT_ROWS, MAX_UNPACKED_BYTES } from '../../../contract/methods/imports.ts';
import { refusal } from '../../support/app.ts';
import { importApp, workbook } from './support.ts';

const clean = 'username,name,balance,phone\nharbor,Harbor Net,1250.50,0912\nnorth,North,-45.00,0044\n';
const understood = [
  { username: 'harbor', name: 'Harbor Net', balance: '1250.50', phone: '0912' },
  { username: 'north', name: 'North', balance: '-45.00', phone: '0044' },
];
const amounts = (first: string, second: string) =>
  clean.replace('1250.50', `"${first}"`).replace('-45.00', `"${second}"`);
const paidOn = (...days: string[]) =>
  ['date;reseller;amount', ...days.map((day) => `${day};shop1;5`)].join('\n');

describe('a file as people save it reads as the clean one', () => {
  test.for<[string, string | Uint8Array]>([
    ['UTF-8', clean],
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16', iconv.encode(clean, 'utf-16le', { addBOM: true })],
    ['big-endian UTF-16 without a mark', iconv.encode(clean, 'utf-16be')],
    ['semicolons and decimal commas', clean.replaceAll(',', ';').replaceAll('.', ',')],
    ['tabs and Windows line ends', clean.replaceAll(',', '\t').replaceAll('\n', '\r\n')],
    ['a sep= line', `sep=~\n${clean.replaceAll(',', '~')}`],
    ['thousands commas', amounts('1,250.50', '-45')],
    ['thousands points', amounts('1.250,50', '-45,00')],
    ['thousands spaces', amounts('1\u00a0250,5', '−45')],
    ['currency signs and brackets', amounts('$1,250.50', '($45.00)')],
    ['currency codes and a trailing minus', amounts('1250.50 USD', 'usd 45.00-')],
    ['local digits', amounts('۱٬۲۵۰٫۵۰', '-٤٥').replace('0912', '۰۹۱۲')],
    ['float noise', amounts('1250.4999999999998', '-45.00000000000001')],
    [
      'other case and spacing in headings',
      clean.replace(/.*/, ' User Name ,NAME,Balance (USD),Phone_Number'),
    ],
    ['title rows', `Resellers\n"Sample Net, March"\n\n${clean}`],
    ['empty rows and columns', `,${clean.replaceAll(',', ',,').replaceAll('\n', ',\n,,,\n\n,')}`],
    ['a totals row', `${clean}Total,,"$1,205.50",\n`],
    ['guarded leading zeros', clean.replace('0912', "'0912").replace('0044', '"=""0044"""')],
    [
      'a workbook with floats',
      workbook({
        Notes: [['Sample']],
        Sheet2: [
          ['username', 'name', 'balance', 'phone'],
          ['harbor', 'Harbor Net', 1250.4999999999998, '0912'],
          ['north', 'North', -45, '0044'],
        ],
      }),
    ],
  ])('%s', async ([, file]) => {
    expect(await (await importApp()).read('resellers', file)).toEqual(understood);
  });

  test.for([
    ['windows-1252', 'Café Müller'],
    ['windows-1251', 'Магазин Север'],
    ['windows-1256', 'فروشگاه نمونه'],
  ] as const)('%s, which the preview names', async ([page, name]) => {
    const { rows, notices } = await (
      await importApp()
    ).preview('customers', iconv.encode(`name\n${name}`, page));
    expect(rows[0]?.values).toEqual({ name });
    expect(notices).toEqual([expect.stringContaining(page)]);
  });

  test('the apostrophe before formula-like text goes, and any other stays', async () => {
    const read = await (await importApp()).read('customers', "name,note\n't Hoekje,'=2+2");
    expect(read).toEqual([{ name: "'t Hoekje", note: '=2+2' }]);
  });

  test('every spelling of a day', async () => {
    const { app, read } = await importApp();
    await app.reseller();
    const spellings = [
      '2025-03-21',
      '2025/3/21',
      '21.03.2025',
      '3/21/2025 2:05 PM',
      '21-Mar-25',
      'March 21st, 2025',
      '20250321',
      '45737',
      '۱۴۰۴/۰۱/۰۱',
      '2025-03-20T23:30:00-02:00',
      '21 марта 2025 г.',
    ];
    for (const day of spellings)
      expect((await read('payments', paidOn(day)))[0]?.date, day).toBe('2025-03-21');
  });

  test("a workbook's date serials, shared strings and zeros from a format", async () => {
    const { app, read } = await importApp();
    await app.reseller();
    const rows = [
      ['date', 'reseller', 'amount', 'reference'],
      [[45737.6, 1], { shared: 1 }, 0.1 + 0.2, [4217, 2]],
    ] as never;
    const file = workbook(
      { Sheet1: rows },
      {
        'xl/sharedStrings.xml': '<sst><si><t>date</t></si><si><r><t>sh</t></r><r><t>op1</t></r></si></sst>',
      },
    );
    expect(await read('payments', file)).toEqual([
      { date: '2025-03-21', reseller: 'shop1', amount: '0.30', reference: '004217' },
    ]);
  });
});

describe('what is ambiguous', () => {
  test('is settled by another value of the column', async () => {
    const { app, read } = await importApp();
    await app.reseller();
    expect((await read('payments', paidOn('03/04/2025', '04/25/2025')))[0]?.date).toBe('2025-03-04');
    expect((await read('resellers', amounts('1,250', '4.5')))[0]?.balance).toBe('1250.00');
    expect((await read('resellers', amounts('1,250', '4,5')))[0]?.balance).toBe('1.25');
  });

  test.for([
    ['dateOrder', 'payments', paidOn('03/04/2025'), 'dmy', { date: '2025-04-03' }],
    ['decimalMark', 'resellers', amounts('1,250', '4'), 'point', { balance: '1250.00' }],
    ['encoding', 'customers', iconv.encode('name\nЯ', 'windows-1251'), 'windows-1251', { name: 'Я' }],
    [
      'sheet',
      'customers',
      workbook({ Old: [['name'], ['Ann']], New: [['name'], ['Bo']] }),
      'New',
      { name: 'Bo' },
    ],
  ] as const)('is otherwise asked, and %s settles it', async ([option, kind, file, answer, values]) => {
    const { app, run, preview, read } = await importApp();
    await app.reseller();
    expect((await preview(kind, file)).questions).toMatchObject([{ option }]);
    await expect(run(kind, file)).rejects.toMatchObject(refusal('invalid_input', new RegExp(option)));
    expect((await read(kind, file, { [option]: answer }))[0]).toMatchObject(values);
  });

  test('needs no question in a book without decimals', async () => {
    const { read } = await importApp({ setup: { unit: 'Toman', decimals: 0 } });
    expect(await read('resellers', amounts('250,000 تومان', '۲۵۰٬۰۰۰'))).toMatchObject([
      { balance: '250000' },
      { balance: '250000' },
    ]);
  });
});

describe('a file is refused', () => {
  test('for another currency, a rounded phone or a split amount, each by row and column', async () => {
    const { problems } = await importApp();
    expect(
      await problems('resellers', 'username,phone,balance\na,9.89E+11,€5\n\nb,,25x\nc,,1,250.50'),
    ).toEqual([
      expect.stringMatching(/^2 C \(balance\).*not a number of USD/),
      expect.stringMatching(/^2 B \(phone\).*rounded/),
      expect.stringMatching(/^4 C \(balance\).*25x/),
      expect.stringMatching(/^5 D:.*no heading/),
    ]);
  });

  test('for an amount with an exponent, or a name of signs alone', async () => {
    const { problems } = await importApp();
    expect(await problems('resellers', 'username,balance\na,1.25E+03')).toEqual([
      expect.stringContaining('lost digits'),
    ]);
    expect(await problems('customers', 'name\n---')).toEqual([expect.stringContaining('no letter')]);
  });

  test.for<[string, () => string | Uint8Array, string, RegExp]>([
    ['too many bytes', () => 'x'.repeat(MAX_IMPORT_BYTES + 1), 'too_large', /10 MiB/],
    ['too many rows', () => `name\n${'x\n'.repeat(MAX_IMPORT_ROWS + 1)}`, 'too_large', /20,000 rows/],
    ['too many columns', () => `name${',x'.repeat(100)}`, 'too_large', /100 columns/],
    ['its unpacked size', () => workbook({}, { big: ' '.repeat(MAX_UNPACKED_BYTES) }), 'too_large', /64 MiB/],
    ['a cut workbook', () => workbook({ A: [['name']] }).subarray(0, 200), 'invalid_input', /damaged/],
    ['an open quote', () => 'name\nAnn\n"Bo\nCy', 'invalid_input', /Row 3/],
    ['being empty', () => '\n', 'invalid_input', /empty/],
  ])('for %s', async ([, file, code, message]) => {
    await expect((await importApp()).preview('customers', file())).rejects.toMatchObject(
      refusal(code, message),
    );
  });
});
