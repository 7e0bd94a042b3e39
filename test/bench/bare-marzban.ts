import { Agent, request } from 'node:http';
import { Agent as TlsAgent } from 'node:https';
import pLimit from 'p-limit';
import type { PanelConnection } from '../../main/panels/adapter.ts';
import { CONCURRENCY, PAGE_SIZE } from '../../main/panels/marzban/listing.ts';
import { median, timed } from './measure.ts';

// An idle connection is dropped before the server's 5 s are up, or a request could meet its closing.
const kept = { keepAlive: true, timeout: 3000 };
const agents = { plain: new Agent(kept), tls: new TlsAgent(kept) };

/** The least that a client can do: one request on a kept connection, and `JSON.parse`. */
function send<Reply>(url: string, headers: Record<string, string>, body?: string): Promise<Reply> {
  const { protocol } = new URL(url);
  const agent = protocol === 'https:' ? agents.tls : agents.plain;
  return new Promise((resolve, reject) => {
    request(url, { method: body ? 'POST' : 'GET', headers, agent }, (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
      response.on('end', () => {
        if (response.statusCode === 200) resolve(JSON.parse(Buffer.concat(chunks).toString()));
        else reject(new Error(`${url} answered ${response.statusCode}.`));
      });
    })
      .on('error', reject)
      .end(body);
  });
}

export async function logIn({ url, username, password }: PanelConnection) {
  const form = new URLSearchParams({ username, password }).toString();
  const formType = { 'content-type': 'application/x-www-form-urlencoded' };
  const token = await send<{ access_token: string }>(`${url}/api/admin/token`, formType, form);
  return <Reply>(path: string) => send<Reply>(url + path, { authorization: `Bearer ${token.access_token}` });
}

/** Fetches and parses the pages that a sync reads, as many at once, and counts their users. */
export async function fetchPages(get: Awaited<ReturnType<typeof logIn>>): Promise<number> {
  let count = 0;
  async function read(offset: number): Promise<number> {
    const path = `/api/users?offset=${offset}&limit=${PAGE_SIZE}&sort=created_at,username`;
    const { users, total } = await get<{ users: unknown[]; total: number }>(path);
    count += users.length;
    return total;
  }
  const pages = Math.ceil((await read(0)) / PAGE_SIZE);
  const offsets = Array.from({ length: pages - 1 }, (_, index) => (index + 1) * PAGE_SIZE);
  await pLimit(CONCURRENCY).map(offsets, read);
  return count;
}

/** The median time, in ms, of a login and a read of one user, over these users in sequence. */
export async function timePerConfig(connection: PanelConnection, usernames: string[]): Promise<number> {
  const times = [];
  for (const username of usernames) {
    times.push(await timed(async () => (await logIn(connection))(`/api/user/${username}`)));
  }
  return median(times);
}
