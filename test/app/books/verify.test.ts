import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { openTestApp } from '../../support/app.ts';

test.each([
  ["UPDATE entries SET note = 'edited' WHERE id = 2", /^Entry 2 was changed/],
  ['UPDATE postings SET amount = amount + 1 WHERE id = 3', /^Entry 2 does not balance/],
  ['UPDATE postings SET amount = amount * 2 WHERE entry_id = 1', /^Entry 1 was changed/],
  ["UPDATE audit SET sentence = 'edited' WHERE id = 3", /^Audit row 3 was changed/],
  ['DELETE FROM audit WHERE id = 2', /^Audit row 2 is missing/],
  ['DELETE FROM audit WHERE id = (SELECT MAX(id) FROM audit)', /^Audit row \d+ is missing/],
  ['UPDATE resellers SET balance = balance + 1', /balance of reseller 1/],
  ['UPDATE resellers SET held = 1', /held for reseller 1/],
  ['UPDATE resellers SET used_bytes = 1', /usage of reseller 1/],
  ['UPDATE configs SET lifetime_bytes = 1', /usage of config 1/],
  ["UPDATE account_days SET amount = 1 WHERE account = 'cash'", /total of cash/],
  ["INSERT INTO account_days VALUES ('bank', '2026-01-05', 1)", /total of bank on 2026-01-05/],
  ['UPDATE resellers SET spent = spent + 1', /spending of reseller 1/],
  ["UPDATE income_totals SET sales = 1 WHERE subject = 'reseller'", /income of reseller 1/],
  ["UPDATE income_totals SET day = '2026-02-01' WHERE subject = 'plan'", /income of plan 1/],
  ['DELETE FROM income_totals', /income of reseller 1/],
  ['UPDATE owner_counts SET active_configs = 0', /active configs of owner 1/],
  ['UPDATE panels SET live_configs = 2', /configs of panel 1/],
  ["INSERT INTO customers VALUES (1, 1, 'Ann', '', '', '', 0, NULL, 1)", /configs of customer 1 \(Ann\)/],
  ['INSERT INTO owner_counts VALUES (0, 0, 0, 1)', /orders of owner 0 \(the operator\)/],
])('verify names the row after: %s', async (tampering, problem) => {
  const app = await openTestApp({ verifyAtEnd: false, engine: 'sql.js' });
  const { panelId, panel } = await app.memoryPanel();
  const resellerId = await app.reseller({ balance: 5000, panelId });
  const { username } = await app.call('configs.create', { resellerId, panelId, planId: await app.plan() });
  await app.sync();
  panel.use(username, GB);
  await app.sync();
  expect(await app.call('books.verify')).toMatchObject({ ok: true, entries: 2 });

  for (const { name } of await app.query("SELECT name FROM sqlite_master WHERE type = 'trigger'")) {
    await app.query(`DROP TRIGGER ${String(name)}`);
  }
  await app.query(tampering);
  const { ok, problems } = await app.call('books.verify');
  expect({ ok, first: problems[0] }).toEqual({ ok: false, first: expect.stringMatching(problem) });
});
