import { expect, onTestFinished, test, vi } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { openCore } from '../../../main/app/core.ts';
import { OPERATOR } from '../../../main/kernel/access/caller.ts';
import { lockKey, parsePostgresAddress } from '../../../main/platform/store/postgres/address.ts';
import { announced } from '../../support/announced.ts';
import { refusal, secretKey } from '../../support/app.ts';
import { newSchemaUrl, queryPostgres } from '../../support/postgres.ts';
import { marzbanShop } from '../../support/shop.ts';

const open = (url: string) => openCore({ file: null, database: url, secretKey });

/** Two cores on the same books, each with connections of its own, as two processes have. */
async function twoCores() {
  const database = newSchemaUrl();
  const shop = await marzbanShop({ database });
  const outsider = await shop.app.reseller();
  // Closing sends the news that still waits, so that the other core hears none of the set-up.
  await shop.app.restart();
  const other = await openCore({ file: null, database, secretKey, clock: shop.app.clock });
  onTestFinished(() => other.close());
  return { ...shop, other, outsider, database };
}

test('a change made in one process is announced in the other, within scope', async () => {
  const { app, other, resellerId, outsider } = await twoCores();
  const [toOperator, toOwner, toOutsider] = [vi.fn(), vi.fn(), vi.fn()];
  other.subscribe(OPERATOR, toOperator);
  other.subscribe({ resellerId: outsider }, toOutsider);
  other.subscribe({ resellerId }, toOwner);
  await announced(other, async () => {
    await app.call('ledger.transfer', { resellerId, amount: 5 });
    await expect.poll(() => toOperator).toHaveBeenCalled();
  });
  expect(toOwner).toHaveBeenCalled();
  expect(toOutsider).not.toHaveBeenCalled();
});

test('one request id sent to both processes posts once', async () => {
  const { app, other, resellerId, wallet } = await twoCores();
  const request = { resellerId, amount: 7, requestId: 'receipt' };
  const [first, second] = await Promise.all([
    app.call('ledger.transfer', request),
    other.call(OPERATOR, 'ledger.transfer', request),
  ]);
  expect(second).toEqual(first);
  expect(await wallet()).toMatchObject({ balance: 300_007 });
});

test('each job runs once, and one process at a time reads a panel', async () => {
  const { app, other, server, order, wallet } = await twoCores();
  const { id, username } = await order();
  await order();
  await order();
  await Promise.all([app.core.settle(), other.settle()]);
  expect(server.count(/^POST \/api\/user$/)).toBe(3);
  expect(await wallet()).toMatchObject({ balance: 30_000, held: 0 });

  server.latencyMs = 30;
  server.use(username, GB);
  const before = server.requests.length;
  await Promise.all([app.sync(), other.call(OPERATOR, 'sync.run', {})]);
  const turns = server.requests.slice(before).filter(({ path }) => /system|users/.test(path));
  expect(turns.map(({ path }) => path.slice(5))).toEqual(['system', 'users', 'system', 'users']);
  expect(await app.config(id)).toMatchObject({ usedBytes: GB });
});

test('a process whose connections broke drops the reading that it was making, and then goes on', async () => {
  const { app, server, sell, database } = await twoCores();
  const { id, username } = await sell();
  const holders =
    "SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND mode = 'ExclusiveLock' AND granted";
  server.use(username, GB);
  server.beforeRequest = async ({ path }) => {
    if (path !== '/api/users') return;
    const key = BigInt.asUintN(64, BigInt(lockKey(parsePostgresAddress(database), 'panel 1')));
    await queryPostgres(
      database,
      `SELECT pg_terminate_backend(pid, 5000) FROM (${holders} AND objid = ${key & 0xffff_ffffn}) held`,
    );
  };
  await expect(app.sync()).rejects.toMatchObject(refusal('storage', /connection broke/));
  expect(await app.config(id)).toMatchObject({ usedBytes: 0 });

  server.beforeRequest = null;
  await app.sync();
  expect(await app.config(id)).toMatchObject({ usedBytes: GB });
});

test('a server that is away, a wrong password and a schema of something else each get a plain message', async () => {
  const database = newSchemaUrl();
  await expect(open('postgres://app:hidden@127.0.0.1:1/books')).rejects.toMatchObject(
    refusal('storage', /^PostgreSQL at 127\.0\.0\.1:1\/books .*ECONNREFUSED/),
  );
  await expect(open(database.replace(':sample@', ':wrong@'))).rejects.toMatchObject(
    refusal('storage', /password/),
  );
  await expect(open('mysql://127.0.0.1/books')).rejects.toMatchObject(refusal('invalid_input'));
  await expect(open(database)).rejects.toMatchObject(refusal('no_books'));
  await queryPostgres(
    database,
    `CREATE SCHEMA ${parsePostgresAddress(database).schema} CREATE TABLE recipes (id INTEGER)`,
  );
  await expect(open(database)).rejects.toMatchObject(refusal('conflict', /other tables/));
});
