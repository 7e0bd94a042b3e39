import { expect, test } from 'vitest';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { operatorCaller } from '../../../main/kernel/access/authorize.ts';
import { audit } from '../../../main/kernel/audit/audit.ts';
import { transactorFor } from '../../../main/kernel/transactor.ts';
import { openTestApp, type TestApp } from '../../support/app.ts';

const found = async (call: TestApp['call'], search: string, filter = {}) =>
  (await call('audit.list', { search, language: 'fa', ...filter })).items.map(({ action }) => action);

/** A row as 0.1.0 wrote it, with no phrase. It is outside the hash chain. */
const addOldRow = (app: TestApp, id: number, sentence: string) =>
  app.query(`INSERT INTO audit (id, at, actor, action, target_type, sentence, meta, hash)
    VALUES (${id}, 1, 'operator', 'old_action', 'book', '${sentence}', '{}', '')`);

async function issueBoth(app: TestApp, name: string) {
  const resellerId = await app.reseller({ name });
  const { entryId } = await app.call('ledger.transfer', { resellerId, amount: 500, paidBy: 'cash' });
  await app.call('invoices.issue', { entryId, kind: 'invoice' });
  await app.call('invoices.issue', { entryId, kind: 'receipt' });
  return resellerId;
}

test('a Persian search finds rows by the words of their Persian sentence', async () => {
  const app = await openTestApp();
  await issueBoth(app, 'کیوسک Harbor');
  const both = ['receipt_issued', 'invoice_issued'];

  expect.soft(await found(app.call, 'صادر'), 'a word of the template').toEqual(both);
  expect.soft(await found(app.call, 'رسید صادر'), 'a code').toEqual(['receipt_issued']);
  expect.soft(await found(app.call, 'harbor صادر issued'), 'a name, and the English').toEqual(both);
  expect.soft(await found(app.call, 'فاكتور براي كيوسك'), 'Arabic letters').toEqual(['invoice_issued']);
  expect.soft(await found(app.call, 'صادر INV-۰۰۰۰۰۱'), 'Persian digits').toEqual(['invoice_issued']);
  expect.soft(await found(app.call, 'صادر گورخر'), 'a word of no row').toEqual([]);
  expect.soft(await found(app.call, 'صادر', { action: 'invoice_issued' })).toEqual(['invoice_issued']);
  expect.soft(await found(app.call, 'صادر', { language: undefined }), 'in English').toEqual([]);
});

test('a Persian search reads nested phrases and the names of fields', async () => {
  const app = await openTestApp();
  const id = await app.reseller();
  await app.call('resellers.update', { id, creditLimit: 900 });
  const sentence = phrase('accountantCopy.stopped', {
    label: 'db',
    why: phrase('accountantCopy.interrupted'),
  });
  const by = { actor: 'operator', actedAs: null, address: null };
  await transactorFor(app.core, async () => operatorCaller(by)).write((tx) =>
    audit(tx, { action: 'push_removed', target: { type: 'book' }, sentence }),
  );

  expect.soft(await found(app.call, 'نیمه متوقف')).toEqual(['push_removed']);
  expect.soft(await found(app.call, 'سقف اعتبار تغییر')).toEqual(['reseller_updated']);
});

test("a user's text is not read as a code or a key, and the caller's scope holds", async () => {
  const app = await openTestApp();
  const insider = await issueBoth(app, 'receipt');
  const outsider = await app.reseller({ name: '{"key":"invoices.issuedTo"}' });

  expect(await found(app.call, 'رسید صادر')).toEqual(['receipt_issued']);
  expect(await found(app.as(insider), 'صادر')).toHaveLength(2);
  expect(await found(app.as(outsider), 'صادر')).toEqual([]);
});

test('a row of 0.1.0 shows and is found as it was written, in a later slice too', async () => {
  const app = await openTestApp({ verifyAtEnd: false });
  await issueBoth(app, 'Harbor');
  const sentence = 'Issued invoice INV-000009 for $1.00 to Door';
  await addOldRow(app, 50_000, sentence);

  expect(await found(app.call, 'فاکتور صادر')).toEqual(['invoice_issued']);
  expect((await app.call('audit.list', { search: 'door issued', language: 'fa' })).items).toMatchObject([
    { sentence, sentencePhrase: { key: 'verbatim', values: { text: sentence } } },
  ]);
});
