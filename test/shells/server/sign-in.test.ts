import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { methods } from '../../../contract/methods.ts';
import { windowMethods } from '../../../contract/methods/window.ts';
import {
  MAX_BODY_BYTES,
  MAX_PUBLIC_BODY_BYTES,
  MAX_STREAMS,
  REQUESTS_PER_MINUTE,
  RequestLimit,
} from '../../../main/shells/server/limits.ts';
import { certificateFiles, PASSWORD, refusal, serving } from './serving.ts';

const from = (address) => ({ 'x-forwarded-for': address });

test('a visitor is refused every method that is not public, over HTTP and behind it', async () => {
  const { post, host } = await serving();
  for (const [name, { access }] of Object.entries(methods)) {
    const { status } = await post(name, {}, {});
    expect(status === 401, name).toBe(access !== 'public');
  }
  for (const name of ['app.status', 'session.get', 'resellers.list', 'settings.get']) {
    await expect(host.visitor('127.0.0.1').call(name, {})).rejects.toMatchObject({ code: 'unauthenticated' });
  }
});

test("the desktop window's own methods are not served, even to the operator", async () => {
  const { post } = await serving();
  for (const name of Object.keys(windowMethods))
    expect(await post(name)).toMatchObject(refusal(404, 'not_found'));
});

test('a sign-in works as a cookie and as a key, until it signs out', async () => {
  const { post, signIn, addReseller } = await serving();
  const id = await addReseller('harbor');
  const { setCookie, cookie, token } = await signIn('Harbor');
  expect(setCookie).toMatch(/HttpOnly.*SameSite=Strict/);
  expect(setCookie).not.toContain('Secure');
  for (const headers of [cookie, token]) {
    expect((await post('session.get', {}, headers)).body.reseller.id).toBe(id);
    expect(await post('settings.get', {}, headers)).toMatchObject(refusal(403, 'forbidden'));
    expect(await post('imports.run', {}, headers)).toMatchObject(refusal(403, 'forbidden'));
  }
  expect((await post('audit.list', { action: 'signed_in' })).body.items).toMatchObject([
    { actor: 'harbor', address: '127.0.0.1' },
  ]);

  expect((await post('auth.signOut', {}, cookie)).headers['set-cookie'][0]).toContain('1970');
  for (const headers of [cookie, token]) expect((await post('session.get', {}, headers)).status).toBe(401);
  await signIn('harbor', cookie);
});

test('a browser that came by a one-time link can sign out too', async () => {
  const { post, newLink } = await serving();
  const [cookie] = (await fetch(newLink(), { redirect: 'manual' })).headers.getSetCookie()[0].split(';');
  expect((await post('auth.signOut', {}, { cookie })).status).toBe(200);
  expect((await post('session.get', {}, { cookie })).status).toBe(401);
});

test('under TLS the cookie is Secure', async () => {
  const { address, signIn, post, warning } = await serving(await certificateFiles());
  await post('auth.setOperatorPassword', { password: PASSWORD });
  const { setCookie, cookie } = await signIn('operator');
  expect([address.slice(0, 6), warning]).toEqual(['https:', null]);
  expect(setCookie).toContain('Secure');
  expect((await post('session.get', {}, cookie)).body.reseller).toBeNull();
});

test('a forwarded address counts for nothing unless it comes from a trusted proxy', async () => {
  for (const trustProxy of [[], ['192.0.2.1']]) {
    const { post, addReseller } = await serving({ trustProxy });
    await addReseller('harbor', { allowedIps: ['203.0.113.0/24'] });
    expect(
      await post('auth.signIn', { username: 'harbor', password: PASSWORD }, from('203.0.113.9')),
    ).toMatchObject(refusal(401, 'unauthenticated', /address 127\.0\.0\.1/));
  }
});

test('behind a trusted proxy, allowed IPs bind cookies, tokens and keys on each request', async () => {
  const { post, signIn, addReseller } = await serving({ trustProxy: ['127.0.0.0/8'] });
  const resellerId = await addReseller('harbor', { allowedIps: ['203.0.113.0/24', '2001:db8::/32'] });
  const { key } = (await post('keys.create', { name: 'Bot', resellerId })).body;
  const { cookie, token, setCookie } = await signIn('harbor', {
    ...from('203.0.113.9'),
    'x-forwarded-proto': 'https',
  });
  expect(setCookie).toContain('Secure');
  for (const headers of [cookie, token, { authorization: `Bearer ${key}` }]) {
    const statusFrom = async (address) =>
      (await post('app.status', {}, { ...headers, ...from(address) })).status;
    for (const address of ['203.0.113.200', '::ffff:203.0.113.1', '2001:db8:1::5'])
      expect(await statusFrom(address), address).toBe(200);
    for (const address of ['198.51.100.1', '2001:db9::1', '203.0.113.9, 198.51.100.1', 'nonsense'])
      expect(await statusFrom(address), address).toBe(401);
  }
});

test.for([
  ['its parent is deactivated', ({ parent }) => ['resellers.update', { id: parent, active: false }]],
  ['its address is no longer allowed', ({ id }) => ['resellers.update', { id, allowedIps: ['192.0.2.1'] }]],
  ['its password is replaced', ({ id }) => ['resellers.update', { id, password: 'another password' }]],
] as const)("a reseller's open event stream and next call end when %s", async ([, change]) => {
  const { post, open, signIn, addReseller } = await serving();
  const parent = await addReseller('harbor');
  const id = await addReseller('quay', { parentId: parent });
  const { cookie } = await signIn('quay');
  const stream = await open('GET', '/api/v1/events', cookie);
  expect((await post(...change({ parent, id }))).status).toBe(200);
  expect(await text(stream)).toBe('retry: 2000\n\ndata: changed\n\n');
  expect(await post('session.get', {}, cookie)).toMatchObject(refusal(401, 'unauthenticated'));
});

test('a body past the limit is refused on its announced size, before it is sent', async () => {
  const { post, bearer } = await serving();
  const announcing = (bytes) => ({ ...bearer, 'content-length': bytes + 1 });
  expect(await post('resellers.list', '', announcing(MAX_BODY_BYTES))).toMatchObject(
    refusal(413, 'too_large'),
  );
  expect(await post('auth.signIn', '', announcing(MAX_PUBLIC_BODY_BYTES))).toMatchObject(
    refusal(413, 'too_large', /16 KiB/),
  );
});

test('a visitor past its rate is told when to come back, and hinders nobody else', async () => {
  const { post } = await serving({ trustProxy: ['127.0.0.1'] });
  const ask = (address) => post('auth.forgotPassword', { username: 'harbor' }, from(address));
  for (let sent = 0; sent < REQUESTS_PER_MINUTE.visitor; sent++)
    expect((await ask('2001:db8::1')).status).toBe(200);
  const refused = await ask('2001:db8::2');
  expect(refused).toMatchObject(refusal(429, 'too_many_requests'));
  expect(Number(refused.headers['retry-after'])).toBeGreaterThan(0);
  expect((await ask('2001:db8:0:1::1')).status).toBe(200);
  expect((await post('session.get')).status).toBe(200);
});

test('each reseller and the operator have a rate of their own', () => {
  const limit = new RequestLimit();
  for (const [resellerId, max] of [
    [1, REQUESTS_PER_MINUTE.reseller],
    [2, REQUESTS_PER_MINUTE.reseller],
    [null, REQUESTS_PER_MINUTE.operator],
  ]) {
    for (let sent = 0; sent < max; sent++) limit.count({ resellerId });
    expect(() => limit.count({ resellerId })).toThrow('Too many requests');
  }
});

test('a caller has only so many event streams', async () => {
  const { open, bearer } = await serving();
  const streams = await Promise.all(
    Array.from({ length: MAX_STREAMS + 1 }, () => open('GET', '/api/v1/events', bearer)),
  );
  expect(streams.filter(({ statusCode }) => statusCode !== 200)).toMatchObject([{ statusCode: 429 }]);
  for (const stream of streams) stream.destroy();
});
