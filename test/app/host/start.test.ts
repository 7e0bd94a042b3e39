import { expect, onTestFinished, test, vi } from 'vitest';
import { startMarzban } from '../../stand-ins/marzban.ts';
import { openTestApp } from '../../support/app.ts';

test('books that leave the start to their first screen are synced at the first tick', async () => {
  const panel = await startMarzban();
  onTestFinished(() => panel.stop());
  const app = await openTestApp();
  await app.call('panels.add', { kind: 'marzban', name: 'Sample panel', ...panel.connection });
  vi.useFakeTimers({ toFake: ['setInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const read = vi.spyOn(app.core.store, 'read');

  app.core.start({ syncAtOnce: false });
  expect(read).not.toHaveBeenCalled();
  vi.advanceTimersByTime(5000);
  await vi.waitUntil(() => panel.requests.some(({ path }) => path === '/api/users'), { timeout: 60_000 });
});
