import { expect, test } from 'vitest';
import { openTestApp, refusal } from '../../support/app.ts';
import { lineOf } from './family.ts';

test('a delete names all that stands in its way', async () => {
  const { app, top: id, planId, panelId } = await lineOf(2);
  await app.call('ledger.transfer', { resellerId: id, amount: 700, paidBy: 'on_account' });
  await app.call('configs.create', { resellerId: id, planId, panelId });
  expect(await app.call('resellers.obstacles', { id })).toEqual({
    balance: 5700,
    owed: 700,
    holds: 1,
    configs: 1,
    children: 1,
  });
  await expect(app.call('resellers.delete', { id })).rejects.toMatchObject(
    refusal(
      'conflict',
      /balance of \$57\.00, a debt of \$7\.00, credit on hold for .*, configs and sub-resellers/,
    ),
  );
});

test('a deleted reseller is shut out and listed apart, and its username stays taken', async () => {
  const { app, top, second: id } = await lineOf(2);
  await app.as(top)('ledger.withdraw', { resellerId: id, amount: 5000 });
  await app.as(top)('resellers.delete', { id });
  await expect(app.as(id)('session.get')).rejects.toMatchObject(refusal('unauthenticated'));
  await expect(app.reseller({ username: 'level2' })).rejects.toMatchObject(refusal('conflict', /taken/));
  expect((await app.call('resellers.list')).items).toMatchObject([{ id: top, childCount: 0 }]);
  expect((await app.call('resellers.list', { deleted: true })).items).toMatchObject([{ id, purged: false }]);
});

test('a purge frees the username and leaves the contact details in no table, while entries stay', async () => {
  const app = await openTestApp();
  const { id } = await app.call('resellers.create', {
    requestId: 'first',
    username: 'pier',
    email: 'private@sample.example',
    phone: 'private phone',
    password: 'sample-secret',
    allowedIps: ['192.0.2.7'],
    funding: { amount: 900 },
  });
  const ticket = { subject: 'private subject', body: 'My private number', requestId: 'second' };
  await app.as(id)('tickets.create', ticket);
  await app.call('tickets.create', { resellerId: await app.reseller(), subject: 'Kept', body: 'Hello' });
  await app.call('ledger.withdraw', { resellerId: id, amount: 900 });
  await expect(app.call('resellers.purge', { id })).rejects.toMatchObject(
    refusal('conflict', /deleted before/),
  );
  await app.call('resellers.delete', { id });
  await app.call('resellers.purge', { id });

  for (const name of await app.tables()) {
    const rows = await app.query(`SELECT * FROM ${name}`);
    expect(JSON.stringify(rows)).not.toMatch(/private|192\.0\.2\.7|\$2b\$/);
  }
  expect((await app.call('tickets.list')).items).toMatchObject([{ subject: 'Kept' }]);
  const successor = await app.reseller({ username: 'pier' });
  expect(await app.call('ledger.list', { resellerId: id })).toMatchObject({ total: 2 });
  expect(await app.call('ledger.list', { resellerId: successor })).toMatchObject({ total: 0 });
  expect(await app.call('books.verify')).toMatchObject({ problems: [] });
});
