import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { MINUTE } from '../../../contract/dates.ts';
import { startTelegram, startUltramsg, startZender } from '../../stand-ins/gateways.ts';
import { startProxy } from '../../stand-ins/proxies.ts';
import { openTestApp, refusal } from '../../support/app.ts';
import { later, patient, timeOut } from './support.ts';

async function behindProxy<Service extends { gateway; requests: unknown[] }>(
  start: () => Promise<Service>,
  scheme: 'http' | 'socks5' = 'http',
) {
  const [app, service, proxy] = [await openTestApp(patient()), await start(), await startProxy(scheme)];
  onTestFinished(proxy.stop);
  const { channel, address } = service.gateway;
  const set = (fields) => app.call('notices.setGateway', { channel, ...fields });
  // A name, to see that it is the proxy that looks it up.
  await set({
    ...service.gateway,
    address: address.replace('127.0.0.1', 'localhost'),
    proxyUrl: proxy.url(),
  });
  const to = channel === 'telegram' ? '42' : '+14155550100';
  return { app, service, proxy, set, send: () => app.call('notices.sendTest', { channel, to }) };
}

const sent = { state: 'sent', error: null, errorPhrase: null };

describe.for(['http', 'socks5'] as const)('through a proxy of the kind %s', (scheme) => {
  test.for([
    ['Telegram', startTelegram],
    ['Ultramsg', startUltramsg],
    ['Zender', startZender],
  ] as const)('%s gets every request', async ([, start]) => {
    const { service, proxy, send } = await behindProxy<Awaited<ReturnType<typeof start>>>(start, scheme);
    expect(await send()).toEqual(sent);
    expect(service.taken).toHaveLength(1);
    expect(proxy.hostsAsked).toEqual(service.requests.map(() => 'localhost'));
  });

  test('the bot is asked who opened a link', async () => {
    const { app, service, proxy } = await behindProxy(startTelegram, scheme);
    const resellerId = await app.reseller();
    service.open((await app.call('notices.inviteToTelegram', { resellerId })).link, 77);
    await later(app, MINUTE);
    expect((await app.call('notices.telegramChat', { resellerId })).chatId).toBe('77');
    expect(proxy.hostsAsked).toEqual(service.requests.map(() => 'localhost'));
  });

  test('a wrong login is a sure failure that shows nothing of the proxy', async () => {
    const { service, proxy, set, send } = await behindProxy(startZender, scheme);
    await set({ proxyUrl: proxy.url('not-this-one') });
    const { state, error } = await send();
    expect([state, service.requests]).toEqual(['failed', []]);
    expect(error).toMatch(/^Could not connect through the gateway's proxy: /);
    expect(error).not.toMatch(/not-this-one|127\.0\.0\.1/);
  });

  test('a message that got no answer may have arrived', async () => {
    const { service, send } = await behindProxy(startZender, scheme);
    service.faults.push({ answer: timeOut, taken: true });
    expect(await send()).toEqual({
      state: 'unknown',
      error: expect.stringMatching(/^No answer from localhost/),
      errorPhrase: expect.objectContaining({
        values: { error: expect.objectContaining({ key: 'messaging.noAnswer' }) },
      }),
    });
  });
});

test('a proxy stays through other edits, and null removes it', async () => {
  const { app, service, proxy, set, send } = await behindProxy(startZender);
  await set({ account: 'other' });
  expect([await send(), proxy.hostsAsked.length]).toEqual([sent, 1]);
  await set({ ...service.gateway, proxyUrl: null });
  expect([await send(), proxy.hostsAsked.length]).toEqual([sent, 1]);
  expect((await app.call('notices.gateways')).items).toMatchObject([{ hasProxy: false }]);
});

test('a proxy is not shown, audited or stored in the clear', async () => {
  const { app, proxy, set } = await behindProxy(startZender);
  await set({ proxyUrl: proxy.url('hidden-word'), requestId: 'once' });
  const { items } = await app.call('notices.gateways');
  expect(items).toMatchObject([{ hasProxy: true }]);
  const stored = await Promise.all(
    ['gateways', 'audit', 'requests'].map((name) => app.query(`SELECT * FROM ${name}`)),
  );
  for (const secret of ['hidden-word', new URL(proxy.url()).host])
    expect(JSON.stringify([items, stored])).not.toContain(secret);
});

test('a proxy that was sealed with another key is not gone around', async () => {
  const { app, service, set, send } = await behindProxy(startTelegram);
  await app.restart({ secretKey: { bytes: Buffer.alloc(32, 9), source: 'environment' } });
  await set(service.gateway);
  expect(await send()).toEqual({
    state: 'failed',
    error: expect.stringMatching(/proxy was sealed with another key/),
    errorPhrase: { key: 'messaging.proxyLocked' },
  });
  await app.call('notices.inviteToTelegram', { resellerId: await app.reseller() });
  await later(app, MINUTE);
  expect(service.requests).toEqual([]);
});

test('a reseller can neither set nor remove the proxy of its gateway', async () => {
  const { app, service, proxy, set } = await behindProxy(startZender);
  const resellerId = await app.reseller();
  await set({ ...service.gateway, resellerId, proxyUrl: proxy.url() });
  for (const proxyUrl of [proxy.url(), null, '']) {
    await expect(
      app.as(resellerId)('notices.setGateway', { channel: 'whatsapp', proxyUrl }),
    ).rejects.toMatchObject({
      ...refusal('forbidden', /Only the operator can set proxyUrl/),
      field: 'proxyUrl',
    });
  }
});

test('what is no proxy is refused, and so is a proxy for email', async () => {
  const { proxy, set } = await behindProxy(startZender);
  await expect(set({ proxyUrl: 'ftp://127.0.0.1' })).rejects.toMatchObject(
    refusal('invalid_input', /should look like/),
  );
  const mail = {
    channel: 'email',
    address: '127.0.0.1',
    smtp: { port: 25, security: 'none', from: 'a@example.com' },
  };
  await expect(set({ ...mail, proxyUrl: proxy.url() })).rejects.toMatchObject(
    refusal('invalid_input', /only for Telegram and WhatsApp/),
  );
});

test('a proxy in the environment is not used', async () => {
  const { service, proxy, set, send } = await behindProxy(startZender);
  await set({ ...service.gateway, proxyUrl: null });
  proxy.stop();
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('http_proxy', proxy.url()).stubEnv('no_proxy', '').stubEnv('NO_PROXY', '');
  expect(await send()).toEqual(sent);
});
