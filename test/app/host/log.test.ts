import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createLog, MAX_LOG_BYTES } from '../../../main/app/host/log.ts';
import { logFile } from '../../../main/app/paths.ts';
import { SqliteStore } from '../../../main/platform/store/sqlite-store.ts';
import { PASSWORD, serving } from '../../shells/server/serving.ts';
import { startMarzban } from '../../stand-ins/marzban.ts';
import { testEnvironment } from '../../support/command-line.ts';
import { scratchFolder } from '../../support/scratch.ts';

function logged(details: object) {
  const file = join(scratchFolder(), 'test.log');
  createLog(() => file).error(details, 'Failed');
  return readFileSync(file, 'utf8');
}

test('secrets in details and on errors stay out of the log', () => {
  const err = Object.assign(new Error('Panel said no'), { config: { data: 'hunter2' } });
  const line = logged({ err, apiKey: 'hunter2', input: { user: { password: 'hunter2' } }, panelId: 7 });
  expect(JSON.parse(line)).toMatchObject({ panelId: 7, err: { type: 'Error', message: 'Panel said no' } });
  expect(line).not.toContain('hunter2');
});

test.for([
  ['GET https://panel.example:8000/sub/hunter2 failed', 'GET https://panel.example:8000 failed'],
  ['At postgres://owner:hunter2@db.example/books', 'At postgres://db.example'],
  ['Bad link vless://hunter2@vpn.example:443#name', 'Bad link vless://[hidden]'],
  ['Sent Bearer hunter2 twice', 'Sent Bearer [hidden] twice'],
  ['Cookie: theme=dark; session=hunter2', 'Cookie: [hidden]'],
  ['Body user=admin&password=hunter2&scope=', 'Body user=admin&password=[hidden]&scope='],
  ['Got {"access_token": "a \\" hunter2","id":1}', 'Got {"access_token": [hidden],"id":1}'],
  [`Unexpected token 'h', "hunter2" is not valid JSON`, 'The text is not valid JSON'],
  ['Cannot find file:///app/main.ts', 'Cannot find file:///app/main.ts'],
])('an error that says %s is logged without the secret', ([message, kept]) => {
  const line = logged({ error: new Error(message) });
  expect(JSON.parse(line).error.message).toBe(kept);
  expect(line).not.toContain('hunter2');
});

test('however much is logged, two files of limited size hold the newest lines', () => {
  const folder = scratchFolder();
  const file = join(folder, 'test.log');
  const log = createLog(() => file);
  const error = new Error('long '.repeat(MAX_LOG_BYTES / 4));
  for (let line = 1; line <= 2000; line++) log.error({ error, line }, 'Failed');

  expect(readdirSync(folder)).toEqual(['test.log', 'test.log.1']);
  expect(statSync(file).size).toBeLessThanOrEqual(MAX_LOG_BYTES);
  expect(statSync(`${file}.1`).size).toBeLessThanOrEqual(MAX_LOG_BYTES);
  const text = readFileSync(`${file}.1`, 'utf8') + readFileSync(file, 'utf8');
  const numbers = text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).line);
  expect(numbers[0]).toBeGreaterThan(1);
  expect(numbers).toEqual(numbers.map((_, place) => 2000 - numbers.length + 1 + place));
});

test('failing panels and failing calls leave no password, key, token, cookie or link in the log', async () => {
  const folder = scratchFolder();
  const panel = await startMarzban();
  onTestFinished(() => panel.stop());
  const { post, bearer, signIn, addReseller } = await serving({ folder });
  const call = async (method, input?) => (await post(method, input)).body;
  const { id: panelId } = await call('panels.add', { kind: 'marzban', name: 'Sample', ...panel.connection });
  const { id: planId } = await call('plans.create', {
    name: 'Month',
    price: 0,
    days: 30,
    trafficBytes: 2 ** 30,
  });
  const { id } = await call('configs.create', { planId, panelId });
  await call('sync.run');
  const { subscriptionUrl } = await call('configs.get', { id });
  await addReseller('harbor');
  const { cookie, token } = await signIn('harbor');
  const panelToken = panel.requests.at(-1).headers.authorization;

  panel.fail('GET', { status: 500, body: { subscriptionUrl, panelToken, ...panel.connection } }, Infinity);
  expect(await call('sync.run')).toMatchObject({ panels: [{ error: expect.any(String) }] });

  // A fault that nobody foresaw, which quotes all that it had at hand.
  const secrets = [bearer.authorization, token.authorization, panelToken];
  const quoted = `${subscriptionUrl} ${secrets.join(' ')} ${JSON.stringify(panel.connection)}\nCookie: ${cookie.cookie}`;
  const fault = Object.assign(new Error(`Sample fault at ${quoted}`), { parameters: [PASSWORD] });
  const write = vi.spyOn(SqliteStore.prototype, 'write').mockRejectedValue(fault);
  onTestFinished(() => write.mockRestore());
  expect((await post('resellers.create', { username: 'kiosk', password: PASSWORD })).status).toBe(500);
  expect((await post('auth.signOut', {}, cookie)).status).toBe(500);
  await call('sync.run');

  const log = readFileSync(logFile(folder), 'utf8');
  expect(log).toMatch(/Sample fault.*A request failed/);
  for (const secret of [
    PASSWORD,
    panel.password,
    testEnvironment.TALLYWIRE_SECRET_KEY,
    new URL(subscriptionUrl).pathname,
    ...secrets.map((header) => header.replace('Bearer ', '')),
  ])
    expect(log).not.toContain(secret);
});
