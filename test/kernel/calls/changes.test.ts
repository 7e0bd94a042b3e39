import { expect, test, vi } from 'vitest';
import { Refusal } from '../../../contract/errors.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { openTestApp } from '../../support/app.ts';

async function subscribed() {
  const app = await openTestApp();
  const { id } = await app.call('resellers.create', { username: 'harbor' });
  const told = vi.fn();
  app.core.subscribe({ resellerId: id }, told);
  const topUp = () => app.call('ledger.transfer', { resellerId: id, amount: 100 });
  // A read queues behind the one that decides whom to tell.
  const timesTold = () => app.call('books.period').then(() => told.mock.calls.length);
  return { app, id, told, topUp, timesTold };
}

test.each([new Refusal('storage', verbatim('The database connection broke.')), new Error('disk I/O error')])(
  'a fault of the store loses neither that change event nor the next: %s',
  async (fault) => {
    const { app, topUp, timesTold } = await subscribed();
    vi.spyOn(app.core.store, 'read').mockRejectedValueOnce(fault);
    await topUp();
    await expect.poll(timesTold, { timeout: 3000 }).toBe(1);
    await topUp();
    await expect.poll(timesTold, { timeout: 3000 }).toBe(2);
  },
);

test('a subscriber who lost access is told once, and no more', async () => {
  const { app, id, topUp, timesTold } = await subscribed();
  await app.call('resellers.update', { id, active: false });
  await expect.poll(timesTold).toBe(1);
  await topUp();
  expect(await timesTold()).toBe(1);
});
