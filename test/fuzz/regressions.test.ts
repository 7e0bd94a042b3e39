import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { dayReader } from '../../main/office/imports/days.ts';
import { readPages } from '../../main/panels/http/pages.ts';
import { importApp, workbook } from '../office/imports/support.ts';
import { listAll, openStandIn, wantedUser } from '../panels/support.ts';
import { refusal } from '../support/app.ts';
import { intercept, panels } from './replies.ts';

const line = { password: 'sample', speed: null, staticIp: null };

describe.for(panels)('$name', ({ kind, start }) => {
  test('a counter that is negative or fractional is not read, and one beyond belief is capped', async () => {
    const { server, panel } = await openStandIn(kind, start);
    await panel.create(wantedUser('sample', { line }));
    for (const bytes of [-5, 0.5]) {
      server.use('sample', bytes);
      const unread = { username: 'sample', unmetered: true, usedBytes: 0 };
      expect([...(await listAll(panel)), await panel.get('sample')]).toMatchObject([unread, unread]);
      server.use('sample', -bytes);
    }
    server.use('sample', 2 ** 60);
    expect(await listAll(panel)).toMatchObject([{ usedBytes: 2 ** 50 }]);
  });
});

test.for(panels.filter(({ kind }) => kind.abilities.enforcesLimit))(
  'on $name, a limit or an expiry too large to count with reads as none',
  async ({ kind, start }) => {
    const { server, panel } = await openStandIn(kind, start);
    await panel.create(wantedUser('sample', { limitBytes: 123_456_789, expiresAt: Date.UTC(2037, 0, 1) }));
    intercept(server, (answer) => ({
      ...answer,
      body: JSON.stringify(answer.body)
        ?.replace(/123456789|2114380800(000)?/g, '9'.repeat(18))
        .replaceAll('2037-01-01', '9999-12-31'),
    }));
    expect(await listAll(panel)).toMatchObject([{ limitBytes: null, expiresAt: null }]);
  },
);

test('a listing ends at its first empty page, whatever its total says', async () => {
  const asked: number[] = [];
  const read = async (offset: number) => (asked.push(offset), { items: offset ? [] : [1], total: 900_000 });
  expect(await Array.fromAsync(readPages(read, { pageSize: 100, concurrency: 1 }))).toEqual([[1]]);
  expect(asked).toEqual([0, 100]);
});

test('a time whose zone moves it out of the supported years is refused', () => {
  const cell = { text: '1971-01-01T00:30+03:30' };
  expect(() => dayReader([cell], 'UTC', undefined)(cell)).toThrow(/not a date from 1971/);
});

function withChangedDigit() {
  const rows = [
    ['username', 'balance'],
    ['sample', 1250],
  ];
  const file = Buffer.from(zipSync(unzipSync(workbook({ A: rows })), { level: 0 }));
  file.write('9', file.indexOf('1250'));
  return file;
}

const withRowNumber = (number: string) => () =>
  workbook({ A: [] }, { 'xl/s0.xml': `<row r="${number}"><c t="str"><v>username</v></c></row>` });

test.for<[string, () => Uint8Array]>([
  ['a digit that changed after it was saved', withChangedDigit],
  [
    'a text that it does not hold',
    () =>
      workbook({
        A: [
          ['username', 'name'],
          ['sample', { shared: 0 }],
        ],
      }),
  ],
  ['a row number of 1e999', withRowNumber('1e999')],
  ['a row number of -1', withRowNumber('-1')],
  ['a row number of 1.5', withRowNumber('1.5')],
])('a workbook with %s is refused as damaged', async ([, file]) => {
  const { preview } = await importApp();
  await expect(preview('resellers', file())).rejects.toMatchObject(refusal('invalid_input', /damaged/));
});
