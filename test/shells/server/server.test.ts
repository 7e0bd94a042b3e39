import { once } from 'node:events';
import { get } from 'node:http';
import { expect, test } from 'vitest';
import { refusal, serving } from './serving.ts';

test('a key calls methods, and a missing body is an empty input', async () => {
  const { post, bearer } = await serving();
  expect(await post('resellers.create', { username: 'harbor' })).toMatchObject({
    status: 200,
    body: { balance: 0 },
  });
  expect((await post('resellers.list')).body.total).toBe(1);
  expect(
    (await post('resellers.list', '', { ...bearer, 'content-type': 'application/json' })).body.total,
  ).toBe(1);
});

test('every refusal has the same shape and the status of its code', async () => {
  const { post } = await serving();
  const { id } = (await post('resellers.create', { username: 'harbor' })).body;
  expect(await post('resellers.create', { username: 'harbor' })).toMatchObject(refusal(409, 'conflict'));
  expect(await post('ledger.withdraw', { resellerId: id, amount: 1 })).toMatchObject(
    refusal(402, 'insufficient_funds'),
  );
  for (const body of ['{"id":', 'null', '[]', '{"id":"1"}']) {
    expect(await post('resellers.get', body)).toMatchObject(refusal(400, 'invalid_input'));
  }
  for (const method of ['resellers.fly', 'constructor', 'a/b']) {
    expect(await post(method)).toMatchObject(refusal(404, 'not_found'));
  }
  for (const method of ['%zz', 'x'.repeat(500)]) {
    expect(await post(method)).toMatchObject(refusal(400, 'invalid_input'));
  }
});

test('without a key or a cookie there are screens but no data', async () => {
  const { post, address } = await serving();
  const { token } = (await post('reports.export', { report: 'balances' })).body;
  for (const headers of [{}, { authorization: 'Bearer wrong' }, { authorization: 'Basic eA==' }]) {
    expect(await post('app.status', {}, headers)).toMatchObject(refusal(401, 'unauthenticated'));
    expect((await fetch(`${address}/api/v1/events`, { headers })).status).toBe(401);
    expect((await fetch(`${address}/downloads/${token}`, { headers })).status).toBe(401);
  }
  const page = await fetch(address);
  expect(await page.text()).toContain('Screens');
  expect(page.headers.get('content-security-policy')).toContain("script-src 'self';");
});

test('a link signs in one browser, whose cookie is no use to another origin', async () => {
  const { post, address, newLink } = await serving();
  const link = newLink();
  const [setCookie] = (await fetch(link, { redirect: 'manual' })).headers.getSetCookie();
  expect(setCookie).toMatch(/HttpOnly.*SameSite=Strict/);
  expect((await fetch(link, { redirect: 'manual' })).status).toBe(401);

  const cookie = setCookie.split(';')[0];
  expect((await post('resellers.list', {}, { cookie, origin: address })).status).toBe(200);
  expect(await post('resellers.list', {}, { cookie: `${cookie}x` })).toMatchObject(
    refusal(401, 'unauthenticated'),
  );
  for (const origin of ['http://other.example', 'http://127.0.0.1:1', 'null']) {
    expect(await post('resellers.list', {}, { cookie, origin })).toMatchObject(refusal(403, 'forbidden'));
  }
});

test('only known host names are answered', async () => {
  const { address } = await serving();
  const statusAs = async (host) =>
    (await once(get(address, { headers: { host } }), 'response'))[0].resume().statusCode;
  const names = ['localhost:80', '[::1]:80', 'Books.example', 'other.example', 'localhost.other.example'];
  expect(await Promise.all(names.map(statusAs))).toEqual([200, 200, 200, 403, 403]);
});

test("X-Act-As narrows the operator to a reseller's scope", async () => {
  const { post, bearer } = await serving();
  const harbor = (await post('resellers.create', { username: 'harbor' })).body;
  const summit = (await post('resellers.create', { username: 'summit' })).body;
  const as = (id) => ({ ...bearer, 'x-act-as': String(id) });
  expect((await post('resellers.get', { id: harbor.id }, as(harbor.id))).status).toBe(200);
  expect(await post('resellers.get', { id: summit.id }, as(harbor.id))).toMatchObject(
    refusal(404, 'not_found'),
  );
  for (const id of ['harbor', '', '0', '1e0']) {
    expect(await post('session.get', {}, as(id))).toMatchObject(refusal(400, 'invalid_input'));
  }
});

test('an export is downloaded once', async () => {
  const { post, address, bearer } = await serving();
  await post('resellers.create', { username: 'harbor' });
  const { token, fileName } = (await post('reports.export', { report: 'balances' })).body;
  const download = () => fetch(`${address}/downloads/${token}`, { headers: bearer });
  const file = await download();
  expect(file.headers.get('content-disposition')).toContain(`attachment; filename="${fileName}"`);
  expect(await file.text()).toContain('harbor');
  expect((await download()).status).toBe(404);
});

test('the event stream tells of a change and ends when the server stops', async () => {
  const { post, address, bearer, close } = await serving();
  const response = await fetch(`${address}/api/v1/events`, { headers: bearer });
  await post('resellers.create', { username: 'harbor' });
  let heard = '';
  let closed;
  for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
    heard += text;
    if (heard.includes('data:')) closed ??= close();
  }
  await closed;
  expect(heard).toContain('data: changed\n\n');
});

test('a refusal carries its phrase beside the English', async () => {
  const { post } = await serving();
  expect((await post('resellers.get', { id: 7 })).body.error).toEqual({
    code: 'not_found',
    message: 'There is no reseller 7.',
    phrase: { key: 'access.noReseller', values: { id: 7 } },
  });
});
