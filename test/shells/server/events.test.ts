import { expect, test, vi } from 'vitest';
import { Refusal } from '../../../contract/errors.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { serving } from './serving.ts';

test('an event stream outlives a fault of the store', async () => {
  const { host, open, bearer } = await serving();
  const stream = await open('GET', '/api/v1/events', bearer);
  let heard = '';
  stream.on('data', (chunk) => (heard += chunk));
  const changes = () => heard.split('data: changed').length - 1;

  vi.spyOn(host, 'authenticate').mockRejectedValueOnce(
    new Refusal('storage', verbatim('The database connection broke.')),
  );
  await host.owner().call('books.rename', { name: 'Sample One' });
  await expect.poll(changes).toBe(1);
  await host.owner().call('books.rename', { name: 'Sample Two' });
  await expect.poll(changes, { timeout: 3000 }).toBe(2);
});
