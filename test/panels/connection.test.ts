import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import dns from 'node:dns';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { MINUTE } from '../../contract/dates.ts';
import type { Fault } from '../stand-ins/faults.ts';
import { failure, listAll, openMarzban, wantedUser } from './support.ts';

const LOGIN = 'POST /api/admin/token';

describe('faults', () => {
  test.for<[Fault, string, RegExp]>([
    ['drop', 'unreachable', /closed before a full reply/],
    ['cut-off', 'unreachable', /closed before a full reply/],
    ['huge', 'unreachable', /larger than 4 MB/],
    ['crash', 'faulted', /internal error/],
    [{ html: 200 }, 'unreachable', /not from the panel \(HTTP 200\)/],
    [{ html: 401 }, 'unreachable', /not from the panel \(HTTP 401\)/],
    [{ html: 403 }, 'unreachable', /not from the panel \(HTTP 403\)/],
    [{ html: 404 }, 'unreachable', /not from the panel \(HTTP 404\)/],
    [{ html: 409 }, 'unreachable', /not from the panel \(HTTP 409\)/],
    [{ html: 502 }, 'unreachable', /in front of the panel/],
    [{ status: 404, body: { detail: 'Not Found' } }, 'unreachable', /does not send/],
    [{ status: 200, body: { name: 'harbor' } }, 'unreachable', /does not send/],
    [{ status: 200, body: { username: 'harbor' } }, 'faulted', /status cannot be read/],
  ])('%j is %s, never "no such user", and the next call works', async ([fault, kind, message]) => {
    const { server, panel } = await openMarzban();
    server.add('harbor');
    server.fail('GET /api/user/', fault, Infinity);
    await expect(panel.get('harbor')).rejects.toMatchObject(failure(kind, message));
    server.heal();
    expect(await panel.get('harbor')).toMatchObject({ username: 'harbor' });
  });

  test.for(['hang', 'trickle'] as const)('a reply that never ends (%s) meets the deadline', async (fault) => {
    const { server, connect } = await openMarzban();
    server.fail('GET /api/system', fault);
    await expect(connect({}, 200).check()).rejects.toMatchObject(
      failure('unreachable', /within 0.2 seconds/),
    );
  });

  test('a read lost on a kept connection is repeated on a new one, once', async () => {
    const { server, panel } = await openMarzban();
    server.fail('GET', 'drop');
    expect(await panel.check()).toEqual({ version: '0.8.4' });
    server.fail('GET', 'drop', Infinity);
    await expect(panel.check()).rejects.toMatchObject(failure('unreachable'));
    expect(server.count('GET')).toBe(4);
  });

  test('a write that follows a crash is not lost with the connection', async () => {
    const { server, panel } = await openMarzban();
    server.add('harbor');
    server.fail('PUT', 'crash');
    await expect(panel.update(wantedUser('harbor'))).rejects.toMatchObject(failure('faulted'));
    expect(await panel.update(wantedUser('harbor'))).toMatchObject({ state: 'on' });
  });

  test('nor is a write that begins just as a crash is answered', async () => {
    const { server, panel } = await openMarzban();
    server.add('harbor');
    await panel.check();
    server.fail('PUT', 'crash');
    const next = Promise.withResolvers();
    const atReply = ({ response }) => {
      if (response.statusCode !== 500) return;
      response.once('end', () => next.resolve(panel.update(wantedUser('harbor'))));
    };
    subscribe('http.client.response.finish', atReply);
    onTestFinished(() => void unsubscribe('http.client.response.finish', atReply));
    await expect(panel.update(wantedUser('harbor'))).rejects.toMatchObject(failure('faulted'));
    expect(await next.promise).toMatchObject({ state: 'on' });
  });

  test('a create whose reply is lost is not sent again, and its retry finds the user', async () => {
    const { server, panel } = await openMarzban();
    server.fail('POST /api/user', 'lose-reply');
    await expect(panel.create(wantedUser('harbor'))).rejects.toMatchObject(failure('unreachable'));
    expect(server.count('POST /api/user')).toBe(1);
    await expect(panel.create(wantedUser('harbor'))).rejects.toMatchObject(failure('exists'));
  });

  test('a panel that went offline is used again when it is back, with the same login', async () => {
    const { server, panel } = await openMarzban();
    await panel.check();
    await server.stop();
    await expect(panel.check()).rejects.toMatchObject(failure('unreachable', /refused/));
    await server.start();
    expect(await panel.check()).toEqual({ version: '0.8.4' });
    expect(server.count(LOGIN)).toBe(1);
  });

  test('a name that does not resolve says so', async () => {
    const { connect } = await openMarzban();
    const notFound = Object.assign(new Error('getaddrinfo'), { code: 'ENOTFOUND' });
    const lookup = vi
      .spyOn(dns, 'lookup')
      .mockImplementation((...args) => process.nextTick(args.at(-1), notFound));
    onTestFinished(() => lookup.mockRestore());
    await expect(connect({ url: 'panel.example' }).check()).rejects.toMatchObject(
      failure('unreachable', /panel\.example: that name was not found/),
    );
  });

  test('a redirect is reported and the password does not follow it', async () => {
    const { server, panel } = await openMarzban();
    const { server: other } = await openMarzban();
    server.fail(LOGIN, { status: 307, headers: { location: `${other.url}/api/admin/token?key=secret` } });
    await expect(panel.check()).rejects.toMatchObject(
      failure('unreachable', /redirects to http.*\/token\. /),
    );
    expect(other.connections).toBe(0);
  });

  test('closing ends a request in flight and sends no more', async () => {
    const { server, panel } = await openMarzban();
    await panel.check();
    server.fail('GET', 'hang');
    server.beforeRequest = () => panel.close();
    await expect(panel.check()).rejects.toMatchObject(failure('unreachable', /was closed\.$/));
    await expect(panel.check()).rejects.toMatchObject(failure('unreachable', /was closed\.$/));
    expect(server.count('GET')).toBe(2);
  });
});

describe('rate limits', () => {
  test('a read waits out a short pause and goes on', async () => {
    const { server, panel, clock } = await openMarzban();
    const start = clock.now();
    server.fail('GET /api/users', { retryAfter: 3 });
    expect(await listAll(panel)).toEqual([]);
    expect(clock.now() - start).toBe(3000);
  });

  test('a write is left for its caller to repeat', async () => {
    const { server, panel } = await openMarzban();
    server.add('harbor');
    server.fail('PUT', { retryAfter: 1 });
    await expect(panel.update(wantedUser('harbor'))).rejects.toMatchObject(
      failure('faulted', /fewer requests/),
    );
    expect(server.count('PUT')).toBe(1);
  });

  test.for([120, 'Tue, 01 Jan 2030 00:02:00 GMT'])(
    'nothing is sent during a long pause (%s)',
    async (retryAfter) => {
      const { server, panel, clock } = await openMarzban();
      server.fail('GET', { retryAfter });
      await expect(panel.check()).rejects.toMatchObject(failure('faulted', /in 120 s/));
      await clock.sleep(MINUTE);
      await expect(panel.check()).rejects.toMatchObject(failure('faulted', /in 60 s/));
      expect(server.count('GET')).toBe(1);
      await clock.sleep(MINUTE);
      expect(await panel.check()).toEqual({ version: '0.8.4' });
    },
  );
});

describe('login', () => {
  test('calls in a row share one login and one connection', async () => {
    const { server, panel } = await openMarzban();
    for (let call = 0; call < 5; call++) await panel.check();
    expect([server.count(LOGIN), server.connections]).toEqual([1, 1]);
  });

  test('calls made at once share the first login, and the one after it expires', async () => {
    const { server, panel } = await openMarzban();
    const burst = () => Promise.all(Array.from({ length: 10 }, () => panel.check()));
    await burst();
    server.expireLogins();
    await burst();
    expect(server.count(LOGIN)).toBe(2);
  });

  test('a token that is refused again is not renewed in a loop', async () => {
    const { server, panel } = await openMarzban();
    server.fail('GET', { status: 401, body: { detail: 'Not authenticated' } }, Infinity);
    await expect(panel.check()).rejects.toMatchObject(failure('unauthorized'));
    expect(server.count(LOGIN)).toBe(2);
  });

  test('a rejected password is not sent again for 15 minutes', async () => {
    const { server, connect, clock } = await openMarzban();
    const panel = connect({ password: 'not yet' });
    await expect(panel.check()).rejects.toMatchObject(failure('unauthorized', /username or password/));
    server.password = 'not yet';
    await clock.sleep(15 * MINUTE - 1);
    await expect(panel.get('harbor')).rejects.toMatchObject(failure('unauthorized'));
    expect(server.count(LOGIN)).toBe(1);
    await clock.sleep(1);
    expect(await panel.check()).toEqual({ version: '0.8.4' });
  });

  test('setting the clock back does not lengthen the rest of a rejected password', async () => {
    const { server, connect, clock } = await openMarzban();
    const panel = connect({ password: 'not yet' });
    await expect(panel.check()).rejects.toMatchObject(failure('unauthorized'));
    server.password = 'not yet';
    await clock.sleep(-600 * MINUTE);
    await expect(panel.check()).rejects.toMatchObject(failure('unauthorized'));
    await clock.sleep(15 * MINUTE);
    expect(await panel.check()).toEqual({ version: '0.8.4' });
  });

  test('a login that the panel finds malformed is not a refused sale', async () => {
    const { server, panel } = await openMarzban();
    server.fail(LOGIN, { status: 422, body: { detail: { password: 'Field required' } } });
    await expect(panel.create(wantedUser('harbor'))).rejects.toMatchObject(failure('unauthorized'));
  });

  test.for<Fault>(['drop', 'crash', { html: 401 }])(
    'a login spoiled by %j is tried again at once',
    async (fault) => {
      const { server, panel } = await openMarzban();
      server.fail(LOGIN, fault);
      await expect(panel.check()).rejects.not.toMatchObject({ failure: 'unauthorized' });
      expect(await panel.check()).toEqual({ version: '0.8.4' });
    },
  );
});

describe('addresses', () => {
  test.for([
    ['', '/'],
    ['', '/dashboard/#/login'],
    ['', '/secret-door/?x=1'],
    ['/vpn/one', ''],
    ['/vpn/one', '/dashboard/#/'],
  ])(
    'a panel under "%s" is found from "%s", with one login and working links',
    async ([basePath, pasted]) => {
      const { server, connect } = await openMarzban({ basePath });
      const user = await connect({ url: ` ${server.url}${pasted} ` }).create(wantedUser('harbor'));
      expect(user.subscriptionUrl).toContain(`${server.url}/sub/`);
      expect(server.count(/token/)).toBe(1);
    },
  );

  test('a base path that is down is not passed over for a panel higher up', async () => {
    const { server, connect } = await openMarzban();
    server.fail('GET /other/', { html: 502 });
    await expect(connect({ url: `${server.url}/other` }).check()).rejects.toMatchObject(
      failure('unreachable', /502/),
    );
    expect(server.count(LOGIN)).toBe(0);
  });

  test.for(['', 'two words', 'ftp://127.0.0.1'])('"%s" fails with an example of an address', async (url) => {
    const { connect } = await openMarzban();
    await expect(connect({ url }).check()).rejects.toMatchObject(failure('unreachable', /should look like/));
  });
});
