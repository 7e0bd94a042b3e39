import { expect, onTestFinished, test, vi } from 'vitest';
import { parsePostgresAddress } from '../../../main/platform/store/postgres/address.ts';
import { refusal } from '../../support/app.ts';
import { newSchemaUrl, queryPostgres } from '../../support/postgres.ts';

test('a certificate file that is not there is named', async () => {
  const url = `${newSchemaUrl()}&sslmode=verify-full&sslrootcert=missing.pem`;
  await expect(queryPostgres(url, 'SELECT 1')).rejects.toMatchObject(refusal('storage', /missing\.pem/));
});

test('sslmode=require insists on encryption, without a warning from the driver', async () => {
  const warn = vi.spyOn(process, 'emitWarning');
  onTestFinished(() => warn.mockRestore());
  const url = `${newSchemaUrl()}&sslmode=require`;
  await expect(queryPostgres(url, 'SELECT 1')).rejects.toMatchObject(refusal('storage', /not support SSL/));
  expect(warn).not.toHaveBeenCalled();
});

test("an address's own options hold, and do not take the books out of their schema", async () => {
  const url = `${newSchemaUrl()}&options=-c%20work_mem%3D7MB`;
  const settings = "SELECT current_setting('search_path') AS path, current_setting('work_mem') AS memory";
  expect(await queryPostgres(url, settings)).toEqual([
    { path: `"${parsePostgresAddress(url).schema}"`, memory: '7MB' },
  ]);
});
