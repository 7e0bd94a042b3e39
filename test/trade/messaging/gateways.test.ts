import { describe, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../../contract/dates.ts';
import type { Input } from '../../../contract/methods.ts';
import {
  startReceiver,
  startTelegram,
  startUltramsg,
  startZender,
  telegramFailure,
} from '../../stand-ins/gateways.ts';
import { openTestApp, refusal } from '../../support/app.ts';
import { lastMessage, later, patient, timeOut } from './support.ts';

async function sendingThrough(gateway: Input<'notices.setGateway'>, phone = '+1 (415) 555-0100') {
  const app = await openTestApp(patient());
  await app.call('notices.setGateway', gateway);
  const rule = { kind: 'credit_received', enabled: true, body: '{name} got {amount}' } as const;
  await app.call('notices.setRule', { ...rule, channels: [gateway.channel] });
  const resellerId = await app.reseller({ name: 'A+B & {x|y} <i>', phone });
  const queue = () => app.call('ledger.transfer', { resellerId, amount: 1250 });
  const topUp = () =>
    queue()
      .then(() => app.core.settle())
      .then(() => lastMessage(app));
  return { app, resellerId, queue, topUp };
}

test('a secret in a nested phrase is taken out too', async () => {
  const { gateway, faults } = await startZender();
  faults.push({ answer: { body: { status: 400, message: `Bad key ${gateway.secret}` } } });
  const message = await (await sendingThrough(gateway)).topUp();
  expect(message.lastError).toBe('Zender: Bad key ….');
  expect(JSON.stringify(message)).not.toContain(gateway.secret);
});

describe('Ultramsg', () => {
  test('gets the number and the text intact', async () => {
    const { gateway, taken } = await startUltramsg();
    await (await sendingThrough(gateway)).topUp();
    expect(taken).toMatchObject([{ to: '+14155550100', body: 'A+B & {x|y} <i> got $12.50' }]);
  });

  test('gets a number that was typed in Persian digits', async () => {
    const { gateway, taken } = await startUltramsg();
    const { app, topUp } = await sendingThrough(gateway, '\u202a+۱ ۴۱۵ ۵۵۵ ۰۱۰۰\u202c');
    await topUp();
    await app.call('notices.sendTest', { channel: 'whatsapp', to: '۰۰۱۴۱۵۵۵۵۰۱۰۱' });
    expect(taken).toMatchObject([{ to: '+14155550100' }, { to: '+14155550101' }]);
  });

  test.each([
    [{ error: [{ to: 'is required' }] }, 'failed', /to:is required/],
    [{ error: 'Stopped: sample-ultramsg-token' }, 'waiting', /Stopped: …/],
    [{ sent: 'true', error: 'Instance not found' }, 'waiting', /Instance not found/],
    ['<html>Sign in to the network</html>', 'waiting', /not from Ultramsg/],
  ])('%j with HTTP 200 is no success', async (body, state, error) => {
    const { gateway, faults } = await startUltramsg();
    faults.push({ answer: { body } });
    expect(await (await sendingThrough(gateway)).topUp()).toMatchObject({
      state,
      lastError: expect.stringMatching(error),
    });
  });

  test('its complaint is kept as a phrase, which holds no secret', async () => {
    const { gateway, faults } = await startUltramsg();
    faults.push({ answer: { body: { error: 'Stopped:\n sample-ultramsg-token!' } } });
    const { lastError, lastErrorPhrase } = await (await sendingThrough(gateway)).topUp();
    expect(lastError).toBe('Ultramsg: Stopped: ….');
    expect(lastErrorPhrase).toEqual({
      key: 'messaging.asSentence',
      values: { error: { key: 'messaging.ultramsgSaid', values: { text: 'Stopped: …' } } },
    });
  });

  test.each([true, false])(
    'after a timeout it is asked first, so one copy goes out (taken: %s)',
    async (wasTaken) => {
      const { gateway, faults, taken } = await startUltramsg();
      faults.push({ answer: timeOut, taken: wasTaken });
      const { app, topUp } = await sendingThrough(gateway);
      expect((await topUp()).state).toBe('waiting');
      await later(app, MINUTE);
      expect([taken.length, (await lastMessage(app)).state]).toEqual([1, 'sent']);
    },
  );

  test('an unlinked instance is given nothing to send later', async () => {
    const { gateway, instance, taken } = await startUltramsg();
    instance.status = 'qr';
    expect((await (await sendingThrough(gateway)).topUp()).lastError).toMatch(/not linked/);
    expect(taken).toEqual([]);
  });
});

const failure = (status: number, message: string, data: unknown = false) => ({
  body: { status, message, data },
});

describe('Zender', () => {
  test('gets no spintax from a name', async () => {
    const { gateway, taken } = await startZender();
    await (await sendingThrough(gateway)).topUp();
    expect(taken).toMatchObject([{ recipient: '+14155550100', message: 'A+B & (x¦y) <i> got $12.50' }]);
  });

  test.each([
    ['a bad number', failure(400, 'Invalid phone number!'), 'failed', 1],
    ['a disconnected account', failure(500, 'WhatsApp account is disconnected!'), 'sent', 2],
    ['a failure that was queued', failure(500, 'Failed!', { messageId: 9 }), 'unknown', 1],
    ['a timeout', timeOut, 'unknown', 1],
    ["a proxy's page", { status: 504, body: '<html>' }, 'unknown', 1],
    ['an oversized reply', failure(200, 'x'.repeat(300_000)), 'unknown', 1],
  ] as const)('%s ends as it should', async (_name, answer, state, tries) => {
    const { gateway, faults, requests } = await startZender();
    faults.push({ answer });
    const { app, topUp } = await sendingThrough(gateway);
    await topUp();
    await later(app, HOUR);
    expect([(await lastMessage(app)).state, requests.length]).toEqual([state, tries]);
  });

  test('a redirect is not followed', async () => {
    const [{ gateway, faults }, elsewhere] = [await startZender(), await startReceiver()];
    faults.push({ answer: { status: 307, headers: { Location: elsewhere.address } } });
    expect((await (await sendingThrough(gateway)).topUp()).lastError).toMatch(/HTTP 307/);
    expect(elsewhere.requests).toEqual([]);
  });

  test('a number without a country code is logged and not sent', async () => {
    const { gateway, requests } = await startZender();
    expect((await (await sendingThrough(gateway, '0415 555 0100')).topUp()).lastError).toMatch(
      /country code/,
    );
    expect(requests).toEqual([]);
  });
});

describe("a reseller's own WhatsApp", () => {
  test("is used while it is on, and the business's otherwise", async () => {
    const [business, own] = [await startZender(), await startUltramsg()];
    const { app, resellerId, topUp } = await sendingThrough(business.gateway);
    const { account, secret, ...place } = own.gateway;
    await app.call('notices.setGateway', { ...place, resellerId });
    await topUp();
    await app.as(resellerId)('notices.setGateway', { channel: 'whatsapp', account, secret });
    await topUp();
    await app.as(resellerId)('notices.setGateway', { channel: 'whatsapp', enabled: false });
    await topUp();
    expect([business.taken.length, own.taken.length]).toEqual([2, 1]);
  });

  test("takes its address from the operator, and its tests are limited and never the business's", async () => {
    const { gateway } = await startZender();
    const { app, resellerId } = await sendingThrough(gateway);
    const reseller = app.as(resellerId);
    const sendTest = () => reseller('notices.sendTest', { channel: 'whatsapp', to: '+14155550100' });
    await expect(sendTest()).rejects.toMatchObject(refusal('conflict'));
    await app.call('notices.setGateway', { ...gateway, resellerId });
    const moved = reseller('notices.setGateway', { channel: 'whatsapp', address: gateway.address });
    await expect(moved).rejects.toMatchObject(refusal('forbidden', /address/));
    for (let count = 0; count < 10; count++) expect((await sendTest()).state).toBe('sent');
    await expect(sendTest()).rejects.toMatchObject(refusal('too_many_requests'));
  });

  test("the business's saved secret and errors stay its own", async () => {
    const { gateway, stop } = await startZender();
    const { app, resellerId, topUp } = await sendingThrough(gateway);
    const moved = app.call('notices.setGateway', {
      channel: 'whatsapp',
      address: `${gateway.address}/other`,
    });
    await expect(moved).rejects.toMatchObject(refusal('invalid_input', /entered again/));
    stop();
    expect(await topUp()).toMatchObject({
      state: 'waiting',
      lastError: expect.stringContaining('127.0.0.1'),
    });
    expect((await app.as(resellerId)('notices.log')).items[0]!.lastError).toBe('The operator can see why.');
  });
});

async function connected() {
  const bot = await startTelegram();
  const scene = await sendingThrough(bot.gateway);
  const reseller = scene.app.as(scene.resellerId);
  const { link } = await reseller('notices.inviteToTelegram');
  bot.open(link, 5_000_000_001);
  bot.open(link, 666);
  await scene.app.core.settle();
  return {
    ...bot,
    ...scene,
    reseller,
    chatId: async () => (await reseller('notices.telegramChat')).chatId,
  };
}

describe('Telegram', () => {
  test('a link connects the first chat that opens it, which then gets plain text', async () => {
    const { taken, topUp } = await connected();
    await topUp();
    expect(taken).toMatchObject([{ chat_id: '5000000001', text: 'A+B & {x|y} <i> got $12.50' }]);
    expect(taken[0]).not.toHaveProperty('parse_mode');
  });

  test('an old link connects nothing', async () => {
    const { app, reseller, open, chatId } = await connected();
    await reseller('notices.unlinkTelegram');
    open((await reseller('notices.inviteToTelegram')).link, 7);
    await later(app, 7 * DAY);
    expect(await chatId()).toBeNull();
  });

  test('a 429 pauses every message for as long as it says', async () => {
    const { app, faults, taken, queue, topUp } = await connected();
    faults.push(telegramFailure(429, 'Too Many Requests: retry after 7', { retry_after: 7 }));
    await queue();
    await topUp();
    await later(app, 6 * SECOND);
    expect(taken).toHaveLength(0);
    await later(app, SECOND);
    expect(taken).toHaveLength(2);
  });

  test('a moved group is followed, and a chat that blocked the bot is forgotten', async () => {
    const { faults, taken, topUp, chatId } = await connected();
    faults.push(telegramFailure(400, 'Bad Request: group chat was upgraded', { migrate_to_chat_id: -1002 }));
    await topUp();
    expect([taken[0]?.chat_id, await chatId()]).toEqual(['-1002', '-1002']);
    faults.push(telegramFailure(403, 'Forbidden: bot was blocked by the user'));
    expect([(await topUp()).state, await chatId()]).toEqual(['failed', null]);
  });
});
