import { X509Certificate } from 'node:crypto';
import tls from 'node:tls';
import { generate } from 'selfsigned';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { startProxy } from '../stand-ins/proxies.ts';
import { failure, openMarzban } from './support.ts';

const pems = await generate([{ name: 'commonName', value: 'panel.example' }], {
  keyType: 'ec',
  algorithm: 'sha256',
  extensions: [{ name: 'subjectAltName', altNames: [{ type: 2, value: 'panel.example' }] }],
});
const secure = { tls: { key: pems.private, cert: pems.cert } };
const fingerprint = new X509Certificate(pems.cert).fingerprint256;
const otherFingerprint = 'AB'.repeat(32);
const version = { version: '0.8.4' };

async function openProxy(scheme: 'http' | 'socks5') {
  const proxy = await startProxy(scheme);
  onTestFinished(() => proxy.stop());
  return proxy;
}

describe('certificates', () => {
  test('an untrusted one is refused, with its fingerprint, before anything is sent', async () => {
    const { server, panel } = await openMarzban(secure);
    await expect(panel.check()).rejects.toMatchObject(
      failure('unreachable', new RegExp(`not trusted.*${fingerprint}`)),
    );
    expect(server.requests).toEqual([]);
  });

  test.for([
    fingerprint,
    fingerprint.replaceAll(':', '').toLowerCase(),
    `sha256 Fingerprint=${fingerprint}\n`,
  ])('a pinned one is accepted, in spelling %#', async (pin) => {
    const { server, connect } = await openMarzban(secure);
    expect(await connect({ fingerprint: pin }).check()).toEqual(version);
    expect(server.connections).toBe(1);
  });

  test('one that differs from the pin is sent nothing', async () => {
    const { server, connect } = await openMarzban(secure);
    await expect(connect({ fingerprint: otherFingerprint }).check()).rejects.toMatchObject(
      failure('unreachable', new RegExp(`not the pinned one.*${fingerprint}`)),
    );
    expect(server.requests).toEqual([]);
  });

  test('one from a trusted authority is accepted for its own name only, and never over a pin', async () => {
    const authorities = tls.getCACertificates();
    tls.setDefaultCACertificates([pems.cert]);
    onTestFinished(() => tls.setDefaultCACertificates(authorities));
    const { server, connect, panel } = await openMarzban(secure);
    const byName = {
      url: server.url.replace('127.0.0.1', 'panel.example'),
      proxyUrl: (await openProxy('http')).url(),
    };
    expect(await connect(byName).check()).toEqual(version);
    await expect(panel.check()).rejects.toMatchObject(failure('unreachable', /ALTNAME/));
    await expect(connect({ ...byName, fingerprint: otherFingerprint }).check()).rejects.toMatchObject(
      failure('unreachable', /not the pinned one/),
    );
  });

  test('a pin is never silently ignored', async () => {
    const { server, connect } = await openMarzban();
    await expect(connect({ fingerprint }).check()).rejects.toMatchObject(
      failure('unreachable', /https:\/\//),
    );
    await expect(connect({ fingerprint: 'AB:CD' }).check()).rejects.toMatchObject(
      failure('unreachable', /64/),
    );
    expect(server.connections).toBe(0);
  });

  test('HTTPS to a plain port says so', async () => {
    const { server, connect } = await openMarzban();
    await expect(connect({ url: server.url.replace('http://', '') }).check()).rejects.toMatchObject(
      failure('unreachable', /does not speak HTTPS/),
    );
  });
});

describe.for(['http', 'socks5'] as const)('a %s proxy', (scheme) => {
  async function behindProxy(options = {}) {
    const { server, connect } = await openMarzban(options);
    const proxy = await openProxy(scheme);
    const route = { url: server.url.replace('127.0.0.1', 'panel.example'), proxyUrl: proxy.url() };
    return { server, proxy, through: (changes = {}) => connect({ ...route, ...changes }) };
  }

  test('resolves the name and carries every request in one tunnel', async () => {
    const { proxy, through } = await behindProxy();
    expect(await through().check()).toEqual(version);
    expect(proxy.hostsAsked).toEqual(['panel.example']);
  });

  test('does not weaken the pin', async () => {
    const { server, through } = await behindProxy(secure);
    await expect(through({ fingerprint: otherFingerprint }).check()).rejects.toMatchObject(
      failure('unreachable', /not the pinned one/),
    );
    expect(server.requests).toEqual([]);
    expect(await through({ fingerprint }).check()).toEqual(version);
  });

  test('is named, without its password, when it refuses or is down', async () => {
    const { server, proxy, through } = await behindProxy();
    const blamed = failure(
      'unreachable',
      /^Could not connect through the proxy at 127\.0\.0\.1:\d+: (?!.*hunter2)/,
    );
    await expect(through({ proxyUrl: proxy.url('hunter2') }).check()).rejects.toMatchObject(blamed);
    proxy.stop();
    await expect(through().check()).rejects.toMatchObject(blamed);
    expect(server.connections).toBe(0);
  });
});

test('a mistyped proxy never falls back to a direct connection', async () => {
  const { server, connect } = await openMarzban();
  await expect(connect({ proxyUrl: '127.0.0.1:1080' }).check()).rejects.toMatchObject(
    failure('unreachable', /proxy address/),
  );
  expect(server.connections).toBe(0);
});

test('a proxy in the environment is not used', async () => {
  const { server: bystander } = await openMarzban();
  vi.stubEnv('http_proxy', bystander.url).stubEnv('no_proxy', '').stubEnv('NO_PROXY', '');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { panel } = await openMarzban();
  expect(await panel.check()).toEqual(version);
  expect(bystander.connections).toBe(0);
});
