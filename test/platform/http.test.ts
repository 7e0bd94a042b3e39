import { once } from 'node:events';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { inspect } from 'node:util';
import { generate } from 'selfsigned';
import { expect, onTestFinished, test } from 'vitest';
import { HOUR } from '../../contract/dates.ts';
import { HttpClient } from '../../main/platform/http/client.ts';
import { startReceiver } from '../stand-ins/gateways.ts';

function clientOf(address: string) {
  const client = new HttpClient(new URL(address));
  onTestFinished(() => client.close());
  const request = { method: 'POST', path: '/sample-token', body: { password: 'sample-password' } } as const;
  return { client, send: () => client.send(request, { deadlineMs: HOUR, maxBytes: 100 }) };
}

test('a reply that is too large still tells its status', async () => {
  const { address } = await startReceiver(() => ({ status: 202, body: 'x'.repeat(101) }));
  await expect(clientOf(address).send()).rejects.toMatchObject({
    problem: { kind: 'too_large', status: 202 },
  });
});

test('a refused connection has sent nothing, and its failure holds nothing of the request', async () => {
  const { address, stop } = await startReceiver();
  stop();
  const { client, send } = clientOf(address);
  const failure = await send().catch((error) => error);
  expect([failure.problem, client.hasConnected]).toEqual([
    { kind: 'network', cause: { key: 'network.refused' } },
    false,
  ]);
  expect(inspect(failure, { depth: null })).not.toContain('sample-');
});

test('closing ends a request that the host already has', async () => {
  const { address } = await startReceiver(() => () => client.close());
  const { client, send } = clientOf(address);
  await expect(send()).rejects.toMatchObject({ problem: { kind: 'closed' } });
  expect(client.hasConnected).toBe(true);
});

test('without pinning, an untrusted certificate is refused before anything is sent', async () => {
  const pems = await generate([{ name: 'commonName', value: 'sample' }], {
    keyType: 'ec',
    algorithm: 'sha256',
  });
  const server = createServer({ key: pems.private, cert: pems.cert }, (_request, response) => response.end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const { client, send } = clientOf(`https://127.0.0.1:${(server.address() as AddressInfo).port}`);
  await expect(send()).rejects.toMatchObject({
    problem: { cause: { values: { text: expect.stringMatching(/self.signed/) } } },
  });
  expect(client.hasConnected).toBe(false);
});
