import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { pacedRefresh } from '../../renderer/base/api/refresh.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A change every 10 ms for ten seconds. Gives the times at which refreshes began, from the last change. */
async function storm(refresh: () => Promise<unknown>) {
  const starts: number[] = [];
  const changed = pacedRefresh(() => {
    starts.push(Date.now());
    return refresh();
  });
  for (let count = 0; count < 1000; count++) {
    await vi.advanceTimersByTimeAsync(10);
    changed();
  }
  const end = Date.now();
  await vi.runAllTimersAsync();
  return starts.map((start) => start - end);
}

test.each([
  { takesMs: 0, everyMs: 250 },
  { takesMs: 500, everyMs: 1500 },
])(
  'in a storm of changes, a screen that takes $takesMs ms refreshes every $everyMs ms, and once after the last',
  async ({ takesMs, everyMs }) => {
    const starts = await storm(async () => takesMs && new Promise((done) => setTimeout(done, takesMs)));
    expect(new Set(starts.slice(1).map((start, index) => start - starts[index]))).toEqual(new Set([everyMs]));
    expect(starts.filter((start) => start > 0)).toHaveLength(1);
  },
);

test('a refresh that never ends does not stop later ones', async () => {
  expect((await storm(() => new Promise(() => {}))).at(-1)).toBeGreaterThan(0);
});
