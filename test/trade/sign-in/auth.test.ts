import bcrypt, { getRounds } from 'bcryptjs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DAY, MINUTE } from '../../../contract/dates.ts';
import { isWithin } from '../../../main/kernel/access/addresses.ts';
import { VISITOR } from '../../../main/kernel/access/caller.ts';
import { BY_ADDRESS, BY_NAME } from '../../../main/trade/sign-in/attempts.ts';
import { openTestApp, refusal } from '../../support/app.ts';
import { startMailServer } from '../messaging/support.ts';

const PASSWORD = 'sample password';
const NEW = 'another password';

async function harbor() {
  const app = await openTestApp();
  const id = await app.reseller({ username: 'harbor', password: PASSWORD, email: 'harbor@example.com' });
  const visit = (method, input, address = '192.0.2.1') =>
    app.core.call({ ...VISITOR, address }, method, input);
  const signIn = async (username = 'harbor', password = PASSWORD, address?) =>
    (await visit('auth.signIn', { username, password }, address)).token;
  const callWith = async (token, method, input = {}) =>
    app.core.call(await app.core.authenticate(token), method, input);
  const works = async (token) => (await app.core.authenticate(token)) !== null;
  return { app, id, visit, signIn, callWith, works };
}

const wrong = refusal('unauthenticated', /^The username or the password is wrong\.$/);
const tokenIn = (link) => /#\/reset\/(\S+)/.exec(link)[1];

test('a wrong password, an unknown name and an account without a password get one answer for the same work', async () => {
  const { app, signIn } = await harbor();
  await app.reseller({ username: 'quay' });
  // A mocked module would not reach code that another file has already loaded.
  const compare = vi.spyOn(bcrypt, 'compare');
  onTestFinished(() => compare.mockRestore());
  for (const name of ['harbor', 'nobody', 'quay', 'operator'])
    await expect(signIn(name, 'guess')).rejects.toMatchObject(wrong);
  const costs = compare.mock.calls.map(([, hash]) => `${getRounds(hash)} ${hash.length}`);
  expect(costs).toEqual(Array(4).fill('10 60'));
});

test.for(['harbor', 'nobody'])(
  'guesses at %s are stopped by name, even when sent at once from many places',
  async (name) => {
    const { app, signIn } = await harbor();
    const guesses = Array.from({ length: BY_NAME.max + 2 }, (_, n) =>
      signIn(name, 'guess', `192.0.2.${n}`).catch(({ code }) => code),
    );
    expect((await Promise.all(guesses)).filter((code) => code === 'too_many_requests')).toHaveLength(2);
    await expect(signIn(name.toUpperCase())).rejects.toMatchObject(refusal('too_many_requests'));
    app.clock.advance(15 * MINUTE);
    await expect(signIn(name, 'guess')).rejects.toMatchObject(wrong);
  },
);

test('guesses are stopped by address, and a right password is not counted', async () => {
  const { app, signIn } = await harbor();
  app.core.services.throttle.take(BY_ADDRESS, '192.0.2.1', BY_ADDRESS.max - 1);
  await signIn();
  await expect(signIn('nobody')).rejects.toMatchObject(wrong);
  await expect(signIn()).rejects.toMatchObject(refusal('too_many_requests', /address/));
  await signIn('harbor', PASSWORD, '192.0.2.2');
});

test('a sign-in is stored hashed, noted as the last, survives a restart and expires', async () => {
  const { app, id, visit, works } = await harbor();
  const { token } = await visit('auth.signIn', { username: 'harbor', password: PASSWORD, requestId: '1' });
  for (const table of ['sign_ins', 'requests', 'audit']) {
    expect(JSON.stringify(await app.query(`SELECT * FROM ${table}`))).not.toContain(token);
  }
  expect((await app.wallet(id)).lastSignInAt).toBe(app.clock.in(0));
  await app.restart();
  app.clock.advance(14 * DAY - 1);
  expect(await works(token)).toBe(true);
  app.clock.advance(1);
  expect(await works(token)).toBe(false);
});

test("a visitor's request ids are apart from the operator's and from other visitors'", async () => {
  const { app, visit } = await harbor();
  await app.call('books.rename', { name: 'Renamed', requestId: '1' });
  const input = { username: 'harbor', password: PASSWORD, requestId: '1' };
  const first = await visit('auth.signIn', input);
  expect(await visit('auth.signIn', input)).toEqual(first);
  expect(await visit('auth.signIn', input, '192.0.2.2')).not.toEqual(first);
});

test('sign-ins are listed and ended by their owner alone', async () => {
  const { app, signIn, callWith, works } = await harbor();
  const [phone, laptop, tablet] = [await signIn(), await signIn(), await signIn()];
  const { items } = await callWith(tablet, 'auth.signIns');
  expect(items.map(({ current }) => current)).toEqual([true, false, false]);
  await expect(app.as(await app.reseller())('auth.endSignIn', { id: items[2].id })).rejects.toMatchObject(
    refusal('not_found'),
  );
  await callWith(tablet, 'auth.endSignIn', { id: items[2].id });
  expect([await works(phone), await works(laptop)]).toEqual([false, true]);
  await callWith(tablet, 'auth.signOutEverywhere');
  expect([await works(laptop), await works(tablet)]).toEqual([false, false]);
});

test('a suspended reseller signs in and changes its password, which ends its other sign-ins', async () => {
  const { app, id, signIn, callWith, works } = await harbor();
  await app.call('resellers.suspend', { id });
  const [here, there] = [await signIn(), await signIn()];
  await expect(callWith(here, 'resellers.create', { username: 'quay' })).rejects.toMatchObject(
    refusal('suspended'),
  );
  const change = (currentPassword) =>
    callWith(here, 'auth.changePassword', { currentPassword, password: NEW });
  await expect(change('guess')).rejects.toMatchObject({ field: 'currentPassword' });
  await change(PASSWORD);
  expect([await works(here), await works(there)]).toEqual([true, false]);
  await expect(signIn()).rejects.toMatchObject(wrong);
  await signIn('harbor', NEW);
});

test('only the right password learns that an account is deactivated', async () => {
  const { app, id, signIn } = await harbor();
  await app.call('resellers.update', { id, active: false });
  await expect(signIn('harbor', 'guess')).rejects.toMatchObject(wrong);
  await expect(signIn()).rejects.toMatchObject(refusal('unauthenticated', /deactivated/));
});

test('the operator signs in only while it has a password', async () => {
  const { app, signIn, callWith, works } = await harbor();
  await app.call('auth.setOperatorPassword', { password: NEW });
  const token = await signIn('Operator', NEW);
  expect((await callWith(token, 'session.get')).reseller).toBeNull();
  await app.call('auth.setOperatorPassword', { password: null });
  expect(await works(token)).toBe(false);
  await expect(signIn('operator', NEW)).rejects.toMatchObject(wrong);
});

test('a reset link works once, ends every sign-in, and dies when replaced or old', async () => {
  const { app, id, visit, signIn, works } = await harbor();
  const before = await signIn();
  const make = () => app.call('auth.createResetLink', { resellerId: id });
  const use = ({ path }) => visit('auth.resetPassword', { token: tokenIn(path), password: NEW });
  const spent = refusal('not_found', /used or has expired/);
  const replaced = await make();
  expect(replaced.link).toBeNull();
  await app.call('settings.set', { key: 'sharing.public_url', value: 'https://books.example/' });
  const made = await make();
  expect(made.link).toMatch(/^https:\/\/books\.example\/#\/reset\/[\w-]{43}$/);
  await expect(use(replaced)).rejects.toMatchObject(spent);

  const outcomes = await Promise.allSettled([use(made), use(made)]);
  expect(outcomes.map(({ status }) => status).toSorted()).toEqual(['fulfilled', 'rejected']);
  expect(await works(before)).toBe(false);
  await signIn('harbor', NEW);
  const old = await make();
  app.clock.advance(DAY);
  await expect(use(old)).rejects.toMatchObject(spent);
});

test('a forgotten password is mailed where mail is set up, with one answer for every name', async () => {
  const { app, visit, signIn } = await harbor();
  const { mails, gateway } = await startMailServer();
  const ask = (username) => visit('auth.forgotPassword', { username });
  expect(await ask('harbor')).toEqual({ emailIsSetUp: false });
  await app.call('settings.set', { key: 'sharing.public_url', value: 'https://books.example' });
  await app.call('notices.setGateway', gateway);
  expect([await ask('nobody'), await ask('harbor')]).toEqual([
    { emailIsSetUp: true },
    { emailIsSetUp: true },
  ]);
  await app.sync();
  expect(mails).toHaveLength(1);
  const body = mails[0].text;
  expect(body).toContain('https://books.example/#/reset/');
  await visit('auth.resetPassword', { token: tokenIn(body), password: NEW });
  await signIn('harbor', NEW);
  expect((await app.call('audit.list', { action: 'reset_link_emailed' })).items).toMatchObject([
    { actor: 'visitor', address: '192.0.2.1' },
  ]);
});

test.for([
  ['10.1.2.3', '10.0.0.0/8', true],
  ['11.1.2.3', '10.0.0.0/8', false],
  ['::ffff:10.1.2.3', '10.1.2.3', true],
  ['10.1.2.3', '::ffff:10.1.2.0/120', true],
  ['10.1.3.3', '::ffff:10.1.2.0/120', false],
  ['2001:db8::1', '2001:0DB8:0:0:0:0:0:1', true],
  ['2001:db8::1', '0.0.0.0/0', false],
  ['10.1.2.3', '::/0', false],
  ['unknown', '0.0.0.0/0', false],
] as const)('%s within %s is %s', ([address, range, expected]) => {
  expect(isWithin(address, [range])).toBe(expected);
});
