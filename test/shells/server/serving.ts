import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { request as plainRequest, type IncomingMessage } from 'node:http';
import { request as secureRequest } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { generate } from 'selfsigned';
import { expect, onTestFinished, vi } from 'vitest';
import { startServer } from '../../../main/shells/server/server.ts';
import { scratchFolder, scratchHost, setup } from '../../support/scratch.ts';

export const PASSWORD = 'sample password';

export const refusal = (status, code, message = /./) => ({
  status,
  body: { error: { code, message: expect.stringMatching(message) } },
});

export async function hostWithBooks(folder = scratchFolder()) {
  const screens = scratchFolder();
  writeFileSync(join(screens, 'index.html'), '<title>Screens</title>');
  vi.stubEnv('TALLYWIRE_RENDERER_DIR', screens);
  const host = scratchHost(folder);
  await host.owner().call('app.createBooks', setup);
  return host;
}

export async function certificateFiles() {
  const pems = await generate([{ name: 'commonName', value: 'books.example' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }],
  });
  const folder = scratchFolder();
  const files = { tlsCert: join(folder, 'cert.pem'), tlsKey: join(folder, 'key.pem') };
  writeFileSync(files.tlsCert, pems.cert);
  writeFileSync(files.tlsKey, pems.private);
  return { ...files, ca: pems.cert };
}

/** Real books behind a real server on loopback. `post` calls with the operator's key unless given other headers. */
export async function serving({ ca, folder, ...options } = {}) {
  const host = await hostWithBooks(folder);
  const { key } = await host.owner().call('keys.create', { name: 'Test' });
  const server = await startServer(host, {
    port: 0,
    host: '127.0.0.1',
    allowHost: ['books.example'],
    ...options,
  });
  onTestFinished(() => server.close());
  const bearer = { authorization: `Bearer ${key}` };

  async function open(method, path, headers, body?) {
    const outgoing = (ca ? secureRequest : plainRequest)(server.address + path, { method, headers, ca });
    const [response] = await once(outgoing.on('error', () => {}).end(body), 'response');
    return response as IncomingMessage;
  }

  async function post(method, body?, headers: object = bearer) {
    const sent = typeof body === 'string' ? body : JSON.stringify(body);
    const response = await open('POST', `/api/v1/${method}`, headers, sent);
    return { status: response.statusCode, headers: response.headers, body: JSON.parse(await text(response)) };
  }

  /** The two ways to use one sign-in, as headers. */
  async function signIn(username, headers = {}) {
    const answer = await post('auth.signIn', { username, password: PASSWORD }, headers);
    expect(answer.status).toBe(200);
    const [setCookie] = answer.headers['set-cookie'];
    const token = { authorization: `Bearer ${answer.body.token}` };
    return { setCookie, cookie: { cookie: setCookie.split(';')[0] }, token };
  }

  const addReseller = async (username, fields = {}) =>
    (await post('resellers.create', { username, password: PASSWORD, ...fields })).body.id;

  return { ...server, host, bearer, open, post, signIn, addReseller };
}
