import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';
import { methods } from '../../../contract/methods.ts';
import { openTestApp, refusal } from '../../support/app.ts';

test("a key has its reseller's rights until it is revoked, and is stored nowhere in the clear", async () => {
  const app = await openTestApp();
  const resellerId = await app.reseller();
  const { id, key } = await app.as(resellerId)('keys.create', { name: 'Shop', requestId: 'once' });
  expect(await app.core.authenticate(key)).toMatchObject({ resellerId });
  for (const table of ['api_keys', 'requests', 'audit']) {
    expect(JSON.stringify(await app.query(`SELECT * FROM ${table}`))).not.toContain(key);
  }

  await app.call('resellers.suspend', { id: resellerId });
  await app.as(resellerId)('keys.revoke', { id });
  expect(await app.core.authenticate(key)).toBeNull();
  expect((await app.call('keys.list', { resellerId })).items).toMatchObject([
    { name: 'Shop', revokedAt: expect.any(String) },
  ]);
});

test("a parent needs the permission to edit before it can touch a child's keys", async () => {
  const app = await openTestApp();
  const { id: groupId } = await app.call('groups.create', { name: 'Looks', permissions: ['resellers.view'] });
  const parentId = await app.reseller({ groupId });
  const resellerId = await app.reseller({ parentId });
  await expect(app.as(parentId)('keys.create', { name: 'Mine', resellerId })).rejects.toMatchObject(
    refusal('forbidden', /resellers\.edit/),
  );
});

test('there are at most 50 live keys for one holder', async () => {
  const app = await openTestApp({ file: null });
  for (let count = 0; count < 50; count++) await app.call('keys.create', { name: 'Bot' });
  await expect(app.call('keys.create', { name: 'Bot' })).rejects.toMatchObject(refusal('limit_reached'));
});

test('the OpenAPI document is valid and describes every method', async () => {
  const document = await (await openTestApp({ file: null })).call('api.describe');
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  expect(Object.keys(document.paths as object)).toEqual(Object.keys(methods).map((name) => `/${name}`));
  expect(document).toHaveProperty(
    ['paths', '/ledger.transfer', 'post', 'requestBody', 'content', 'application/json', 'schema', 'required'],
    ['resellerId', 'amount'],
  );
});
