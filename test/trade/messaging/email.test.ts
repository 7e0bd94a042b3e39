import { expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../../contract/dates.ts';
import { operatorCaller } from '../../../main/kernel/access/authorize.ts';
import { SYSTEM } from '../../../main/kernel/access/caller.ts';
import { transactorFor } from '../../../main/kernel/transactor.ts';
import { canSendEmail, queueEmail } from '../../../main/trade/messaging/email.ts';
import { openTestApp, refusal, type TestAppOptions } from '../../support/app.ts';
import { onPostgres } from '../../support/postgres.ts';
import { lastMessage, later, patient, startMailServer, timeOut } from './support.ts';

async function withMail(options?: TestAppOptions, name = 'Harbor Net') {
  const server = await startMailServer();
  const app = await openTestApp(options);
  await app.call('notices.setGateway', server.gateway);
  await app.call('notices.setRule', { kind: 'credit_received', enabled: true });
  const resellerId = await app.reseller({ name, email: 'harbor@example.com' });
  return {
    ...server,
    app,
    system: transactorFor(app.core, () => Promise.resolve(operatorCaller(SYSTEM))),
    topUp: (note?: string) => app.call('ledger.transfer', { resellerId, amount: 10_000, note }),
  };
}

const reset = { to: 'harbor@example.com', subject: 'Reset', text: 'Open /reset/sample-one-time-code' };
const testMail = { channel: 'email', to: 'me@example.com' } as const;

test('a secret text is sealed while it waits, erased once sent and never in the log', async () => {
  const { app, system, mails } = await withMail();
  await system.write((tx) => queueEmail(tx, reset));
  expect(JSON.stringify(await app.query('SELECT * FROM messages, gateways, audit'))).not.toMatch(
    /one-time|sample-password/,
  );
  await app.core.settle();
  expect(mails[0]!.text).toContain(reset.text);
  expect(await lastMessage(app)).toMatchObject({ state: 'sent', body: null });
  expect(await app.query('SELECT sealed_body FROM messages')).toEqual([{ sealedBody: null }]);
});

test('a change that rolls back sends nothing', async () => {
  const { app, system, mails } = await withMail();
  await expect(
    system.write((tx) => queueEmail(tx, reset).then(() => Promise.reject(new Error('No')))),
  ).rejects.toThrow('No');
  await app.core.settle();
  expect(mails).toEqual([]);
});

test('names and notes stay plain text in the body and the headers', async () => {
  const { app, mails, topUp } = await withMail({}, '<b>A</b> {amount}');
  await app.call('notices.setRule', { kind: 'credit_received', subject: '{note}', body: '{name}: {amount}' });
  await topUp('Hi\r\nBcc: other@example.com');
  await app.core.settle();
  expect(mails).toMatchObject([
    { recipients: ['harbor@example.com'], subject: 'Hi Bcc: other@example.com', html: false },
  ]);
  expect(mails[0]!.text!.trim()).toBe('<b>A</b> {amount}: $100.00');
});

test('a passing failure waits out its backoff across a restart', async () => {
  const { app, mails, faults, topUp } = await withMail();
  faults.push(451);
  await topUp();
  await app.core.settle();
  await app.restart();
  await later(app, MINUTE - 1);
  expect(await lastMessage(app)).toMatchObject({
    state: 'waiting',
    attempts: 1,
    lastError: expect.stringContaining('451'),
  });
  await later(app, 1);
  await later(app, HOUR);
  expect(mails).toHaveLength(1);
});

test('a message ends after ten tries, and the operator can send it again', async () => {
  const { app, mails, faults, topUp } = await withMail();
  faults.push(...Array.from({ length: 10 }, () => 451));
  await topUp();
  for (let round = 0; round < 11; round++) await later(app, 5 * HOUR);
  const message = await lastMessage(app);
  expect(message).toMatchObject({ state: 'failed', attempts: 10 });
  await app.call('notices.resend', { id: message.id });
  await app.core.settle();
  expect(mails).toHaveLength(1);
});

test.each([
  ['550', 'failed', 550],
  ['silence', 'unknown', timeOut],
] as const)('after %s a mail is %s and is not sent again', async (_, state, fault) => {
  const { app, faults, topUp } = await withMail(patient());
  faults.push(fault);
  await topUp();
  await app.core.settle();
  await later(app, HOUR);
  expect(await lastMessage(app)).toMatchObject({ state, attempts: 1 });
});

test('a try that a crash cut short is not repeated', async () => {
  const { app, mails, topUp } = await withMail();
  await topUp();
  await app.query('UPDATE messages SET in_doubt = TRUE, attempts = 1');
  await app.core.settle();
  expect([mails.length, (await lastMessage(app)).state]).toEqual([0, 'unknown']);
});

test('the timer sends, and a silent server holds up neither a sync nor closing', async () => {
  const { app, mails, faults, topUp } = await withMail(patient());
  faults.push(() => {});
  await topUp();
  app.core.start();
  await expect.poll(() => mails).toHaveLength(1);
  await app.sync();
  await app.restart();
  expect((await lastMessage(app)).state).toBe('unknown');
});

test('a message that grew too old is not sent, and leaves the log after 90 days', async () => {
  const { app, mails, topUp } = await withMail();
  await topUp();
  await later(app, 3 * DAY);
  expect([mails.length, (await lastMessage(app)).state]).toEqual([0, 'failed']);
  await later(app, 88 * DAY);
  expect((await app.call('notices.log')).total).toBe(0);
});

test('a test says what went wrong, and never falls back from STARTTLS', async () => {
  const { app, gateway, mails } = await withMail();
  expect(await app.call('notices.sendTest', testMail)).toEqual({
    state: 'sent',
    error: null,
    errorPhrase: null,
  });
  await app.call('notices.setGateway', { channel: 'email', secret: 'not-it' });
  expect((await app.call('notices.sendTest', testMail)).error).toMatch(/Wrong password/);
  await app.call('notices.setGateway', { ...gateway, smtp: { ...gateway.smtp, security: 'starttls' } });
  expect((await app.call('notices.sendTest', testMail)).error).toMatch(/STARTTLS/);
  expect(mails).toHaveLength(1);
  const twoAddresses = app.call('notices.sendTest', { ...testMail, to: 'a@example.com, b@example.com' });
  await expect(twoAddresses).rejects.toMatchObject(refusal('invalid_input'));
});

test.skipIf(onPostgres)('books in memory, as the demo has, send nothing', async () => {
  const { app, system, mails, topUp } = await withMail({ file: null });
  await topUp();
  await app.sync();
  expect(await app.call('notices.sendTest', testMail)).toMatchObject({ state: 'cancelled' });
  expect([await system.read(canSendEmail), mails]).toEqual([false, []]);
});
