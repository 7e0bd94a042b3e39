import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { commandLine } from '../../support/command-line.ts';
import { scratchFolder } from '../../support/scratch.ts';

function newCli() {
  const cli = commandLine(join(scratchFolder(), 'books'));
  onTestFinished(async () => {
    await cli.stopAll();
  });
  return cli;
}

const failure = (pattern) => ({
  code: 1,
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^tallywire: .*${pattern}.*\n$`)),
});

test("init prints only a key, serve only its address, and the key opens the server's API", async () => {
  const cli = newCli();
  const printed = await cli.succeed('init', '--unit', 'EUR', '--decimals', '2', '--zone', 'Europe/Berlin');
  expect(printed).toMatch(/^\S+\n$/);
  expect(await cli.run('init')).toEqual(failure('already'));

  const server = await cli.serve();
  const response = await fetch(`${server.address}/api/v1/session.get`, {
    method: 'POST',
    headers: { authorization: `Bearer ${printed.trim()}` },
  });
  expect(await response.json()).toMatchObject({ book: { unit: 'EUR', zone: 'Europe/Berlin' } });
  // Windows has no signal that asks a process to stop.
  const code = process.platform === 'win32' ? null : 0;
  expect(await server.stop()).toMatchObject({ code, stdout: `${server.address}\n` });
});

test('a mistake is one line on standard error, and makes no folder', async () => {
  const cli = newCli();
  expect(await cli.run('verify')).toEqual(failure('no books in'));
  expect(await cli.run('call', 'resellers.list', '{oops')).toEqual(failure('not valid JSON'));
  expect(await cli.run('verfy')).toEqual(failure("unknown command 'verfy'"));
  expect(await cli.run('export', 'everything')).toEqual(failure('transactions, statement, .*balances'));
  expect(await cli.run('serve', '--port', '70000')).toEqual(failure('0 to 65535'));
  expect(existsSync(cli.folder)).toBe(false);
});

describe.each(['alone', 'beside a server'])('commands run %s', (company) => {
  async function withBooks() {
    const cli = newCli();
    await cli.init();
    if (company !== 'alone') await cli.serve();
    return cli;
  }

  test('all succeed when started at once', async () => {
    const cli = await withBooks();
    const { id } = await cli.call('resellers.create', { username: 'harbor' });
    await Promise.all(
      [1, 2, 4, 8, 16].map((amount) => cli.call('ledger.transfer', { resellerId: id, amount })),
    );
    expect(await cli.call('resellers.get', { id })).toMatchObject({ balance: 31 });
    expect(await cli.succeed('verify')).toContain('Entries checked: 5.');
    expect(await cli.run('call', 'resellers.get', '{"id":99}')).toEqual(failure('not_found'));
  });

  test('export the reseller with exactly that username, and bear a reader that leaves', async () => {
    const cli = await withBooks();
    await cli.call('resellers.create', { username: 'harbor2', funding: { amount: 700 } });
    await cli.call('resellers.create', { username: 'harbor', funding: { amount: 125_050 } });
    const rows = (await cli.succeed('export', 'transactions', '--reseller', 'HARBOR')).trim().split('\n');
    expect(rows).toEqual([expect.stringContaining('entry,date,type'), expect.stringContaining('1250.50')]);
    expect(await cli.run('export', 'transactions', '--reseller', 'harb')).toEqual(failure('No reseller'));

    const unread = cli.start(['export', 'balances']);
    unread.child.stdout.destroy();
    expect(await unread.ended).toMatchObject({ code: 0, stderr: '' });
  });
});

test('a second server is refused while the first lives, and starts once it is killed', async () => {
  const cli = newCli();
  const first = await cli.serve();
  await cli.init();
  await cli.call('resellers.create', { username: 'harbor' });
  expect(await cli.run('serve', '--port', '0')).toEqual(failure(`process ${first.child.pid}`));

  const link = (await cli.succeed('--browser')).trim();
  expect(link).toContain(first.address);
  expect((await fetch(link, { redirect: 'manual' })).status).toBe(303);

  await first.stop('SIGKILL');
  await cli.serve();
  expect(await cli.call('resellers.list')).toMatchObject({ total: 1 });
});

async function reasonGiven(env) {
  const app = newCli().start([], env);
  const link = await app.printed('stdout', /http\S+(?=\n)/);
  expect((await fetch(link, { redirect: 'manual' })).status).toBe(303);
  return (await app.stop()).stderr;
}

describe.skipIf(process.platform !== 'linux')('the app says why it has no window, and serves a link', () => {
  test('without a display', async () => {
    expect(await reasonGiven({})).toContain('there is no display');
  });

  test('when Electron fails to start', async () => {
    const electron = scratchFolder();
    const complaints = 'libnss3.so: not found\n[1:ERROR:bus.cc(399)] Failed to connect to the bus';
    writeFileSync(join(electron, 'electron'), `#!/bin/sh\necho "${complaints}" >&2\nexit 127\n`, {
      mode: 0o755,
    });
    expect(await reasonGiven({ DISPLAY: ':sample', TALLYWIRE_ELECTRON_DIR: electron })).toContain(
      'libnss3.so: not found',
    );
  });
});
