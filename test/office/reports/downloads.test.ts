import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { MINUTE } from '../../../contract/dates.ts';
import { Downloads, MAX_UNFETCHED } from '../../../main/kernel/calls/downloads.ts';
import { systemRandom } from '../../../main/platform/random.ts';

const file = { fileName: 'sample.csv', contentType: 'text/csv', body: Readable.from([]) };

function newDownloads() {
  const clock = { time: 0, now: () => clock.time, sleep: async () => {} };
  return { clock, downloads: new Downloads({ clock, random: systemRandom }) };
}

test('a token works once', () => {
  const { downloads } = newDownloads();
  const token = downloads.offer(file);
  expect(downloads.take(token.slice(1))).toBeNull();
  expect(downloads.take(token)).toBe(file);
  expect(downloads.take(token)).toBeNull();
});

test('a token lasts a minute', () => {
  const { clock, downloads } = newDownloads();
  const [early, late] = [downloads.offer(file), downloads.offer(file)];
  clock.time = MINUTE - 1;
  expect(downloads.take(early)).toBe(file);
  clock.time = MINUTE;
  expect(downloads.take(late)).toBeNull();
});

test('unfetched files do not pile up', () => {
  const { downloads } = newDownloads();
  const [oldest, ...rest] = Array.from({ length: MAX_UNFETCHED + 1 }, () => downloads.offer(file));
  expect(downloads.take(oldest)).toBeNull();
  expect(rest.filter((token) => downloads.take(token))).toHaveLength(MAX_UNFETCHED);
});
