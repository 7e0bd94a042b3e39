import { expect, test } from 'vitest';
import { DAY } from '../../../contract/dates.ts';
import { verifyBooks } from '../../../main/app/books/verify.ts';
import { operatorCaller } from '../../../main/kernel/access/authorize.ts';
import { SYSTEM } from '../../../main/kernel/access/caller.ts';
import { transactorFor } from '../../../main/kernel/transactor.ts';
import { transfer } from '../../../main/money/ledger/transfers.ts';
import { issueInvoice } from '../../../main/office/invoices/issue.ts';
import { openTestApp, type TestAppOptions } from '../../support/app.ts';
import { onPostgres } from '../../support/postgres.ts';

/** Books that take several reads of entries, of audit rows and of invoices. */
async function longBooks(options?: TestAppOptions) {
  const app = await openTestApp(options);
  const tops = [await app.reseller(), await app.reseller()];
  const resellerId = await app.reseller({ parentId: tops[0] });
  const planId = await app.plan();
  const books = transactorFor(app.core, async () => operatorCaller(SYSTEM));
  await books.write(async (tx) => {
    for (let count = 0; count < 600; count++) {
      const { entryId } = await transfer(tx, { resellerId, amount: 1000, paidBy: 'on_account', note: '' });
      await issueInvoice(tx, { entryId, kind: 'invoice' });
    }
  });

  let step = 0;
  const changes = [
    () => app.call('configs.create', { resellerId, planId }),
    () => app.call('resellers.update', { id: resellerId, parentId: tops[step % 2] }),
    async () => {
      const { entryId } = await app.call('ledger.transfer', { resellerId, amount: 70, paidBy: 'on_account' });
      await app.call('invoices.issue', { entryId, kind: 'invoice' });
    },
    () => app.call('ledger.transfer', { resellerId, amount: 5, paidBy: 'bonus', at: app.clock.in(-2 * DAY) }),
    async () => app.clock.advance(DAY),
  ];
  const verifyAmidWrites = () =>
    verifyBooks(async (work) => {
      await changes[step++ % changes.length]!();
      return books.read(work);
    });
  return { app, verifyAmidWrites };
}

test('whole books verify while a change lands before every read', async () => {
  const { verifyAmidWrites } = await longBooks();
  const { problems, entries } = await verifyAmidWrites();
  expect(problems).toEqual([]);
  expect(entries).toBeGreaterThan(603);
});

test('the first bad row of each kind is named while changes land between the reads', async () => {
  const { app, verifyAmidWrites } = await longBooks({ verifyAtEnd: false, engine: 'sql.js' });
  for (const change of [
    'DROP TRIGGER entries_no_update',
    'DROP TRIGGER audit_no_delete',
    'DROP TRIGGER invoices_no_delete',
    "UPDATE entries SET note = 'edited' WHERE id IN (501, 590)",
    'DELETE FROM audit WHERE id IN (1101, 1150)',
    'DELETE FROM invoices WHERE number IN (501, 520)',
    'UPDATE resellers SET owed = owed + 1 WHERE id > 1',
  ]) {
    await app.query(change);
  }
  expect((await verifyAmidWrites()).problems).toEqual([
    'Entry 501 was changed after it was recorded.',
    'Audit row 1101 is missing.',
    expect.stringMatching(/501 is missing/),
    'The debt of reseller 2 (shop2) is 1, but adds up to 0.',
  ]);
});

// On PostgreSQL reads take no turns, so either may come first.
test.skipIf(onPostgres)('calls made during a verify are answered before it ends', async () => {
  const app = await openTestApp();
  const resellerId = await app.reseller();
  const verifying = app.call('books.verify');
  await app.call('session.get');
  await app.call('ledger.transfer', { resellerId, amount: 100 });
  expect(await verifying).toMatchObject({ ok: true, entries: 1 });
});
