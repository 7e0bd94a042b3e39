import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { readPages } from '../../main/panels/http/pages.ts';
import { failure } from './support.ts';

const options = { pageSize: 10, concurrency: 3 };

test('pages come in order when later ones answer first', async () => {
  const pages = readPages(async (offset) => {
    for (let turn = offset; turn < 50; turn += 10) await setImmediate();
    return { items: [offset], total: 45 };
  }, options);
  expect(await Array.fromAsync(pages)).toEqual([[0], [10], [20], [30], [40]]);
});

test('a slow reader is never more than a few pages behind, and may leave before one fails', async () => {
  const asked: number[] = [];
  const pages = readPages(async (offset) => {
    asked.push(offset);
    if (offset === 20) throw new Error('Never read');
    return { items: [offset], total: 1000 };
  }, options);
  await pages.next();
  await setImmediate();
  await pages.return(undefined);
  expect(asked).toEqual([0, 10, 20, 30]);
});

test('a list that grows while it is read is read to its new end', async () => {
  const pages = readPages(async (offset) => ({ items: [offset], total: offset === 0 ? 20 : 21 }), options);
  expect(await Array.fromAsync(pages)).toEqual([[0], [10], [20]]);
});

test('an absurd total is refused at the first page', async () => {
  const pages = readPages(async () => ({ items: [1], total: 1e12 }), options);
  await expect(pages.next()).rejects.toMatchObject(failure('faulted', /at most 1000000/));
});
