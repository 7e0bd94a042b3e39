import { expect, onTestFinished, test } from 'vitest';
import { methods } from '../../../contract/methods.ts';
import type { CallContext, Host } from '../../../main/app/host/host.ts';
import { VISITOR, type Identity } from '../../../main/kernel/access/caller.ts';
import { silentLog } from '../../../main/platform/log.ts';
import { startServer } from '../../../main/shells/server/server.ts';
import type { TestApp } from '../../support/app.ts';
import { scratchHost, setup } from '../../support/scratch.ts';
import { password, quickHash } from './case.ts';
import { describeScope, type Call } from './suite.ts';

async function listen(host: Host) {
  const server = await startServer(host, { host: '127.0.0.1', port: 0 });
  onTestFinished(() => server.close());
  return (method: string, input: unknown, headers = {}) =>
    fetch(`${server.address}/api/v1/${method}`, { method: 'POST', headers, body: JSON.stringify(input) });
}

const servers = new WeakMap<TestApp, ReturnType<typeof listen>>();

/** The real server in front of a test's books. A real host would open books of its own. */
function serverOf(app: TestApp) {
  const session = (identity: Identity) => ({
    identity,
    call: (method: string, input: unknown) => app.core.call(identity, method, input),
  });
  const host = {
    log: silentLog,
    visitor: (address: string) => session({ ...VISITOR, address }),
    async authenticate(key: string, context: CallContext) {
      const identity = await app.core.authenticate(key);
      return identity && session({ ...identity, ...context });
    },
  };
  if (!servers.has(app)) servers.set(app, listen(host as unknown as Host));
  return servers.get(app)!;
}

async function callWith(app: TestApp, headers: object): Promise<Call> {
  const post = await serverOf(app);
  return async (method, input) => {
    const response = await post(method, input, headers);
    const body = await response.json();
    if (!response.ok) throw Object.assign(new Error(body.error.message), { code: body.error.code });
    return body;
  };
}

describeScope(
  'over HTTP with a key',
  async (app, resellerId) => {
    const { key } = await app.call('keys.create', { name: 'Scope', resellerId: resellerId ?? undefined });
    return callWith(app, { authorization: `Bearer ${key}` });
  },
  false,
);

describeScope(
  'over HTTP with a cookie',
  async (app, resellerId) => {
    await app.query(
      resellerId === null
        ? `REPLACE INTO operator_account (id, password_hash) VALUES (1, '${quickHash}')`
        : `UPDATE resellers SET password_hash = '${quickHash}' WHERE id = ${resellerId}`,
    );
    const username = resellerId === null ? 'operator' : (await app.wallet(resellerId)).username;
    const signedIn = await (await serverOf(app))('auth.signIn', { username, password });
    return callWith(app, { cookie: signedIn.headers.get('set-cookie')!.split(';')[0] });
  },
  false,
);

test('over HTTP with neither, every method that is not public is refused', async () => {
  const host = scratchHost();
  await host.operator().call('app.createBooks', setup);
  const guarded = Object.entries(methods).flatMap(([name, { access }]) => (access === 'public' ? [] : name));
  const answered: string[] = [];
  // A server turns an address away after so many refusals, which would hide an answer.
  for (let start = 0; start < guarded.length; start += 50) {
    const post = await listen(host);
    for (const name of guarded.slice(start, start + 50)) {
      if ((await post(name, {})).status !== 401) answered.push(name);
    }
  }
  expect(guarded.length).toBeGreaterThan(100);
  expect(answered).toEqual([]);
});
