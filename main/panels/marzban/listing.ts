import { z } from 'zod';
import type { PanelClient } from '../http/client.ts';
import { PanelCrash } from '../http/failures.ts';
import { type Page, readPages } from '../http/pages.ts';
import { PanelError } from '../panel-error.ts';
import type { RemoteUser } from '../panel.ts';
import { listedUser, toRemoteUser } from './user.ts';

export const PAGE_SIZE = 1000;
// Marzban builds every share link of every row in one process, so more at once only starves its limiter.
export const CONCURRENCY = 2;
const MAX_BROKEN_USERS = 20;
const PAST_THE_END = 1_000_000_000;

const userPage = z.object({ users: z.array(listedUser), total: z.number() });

/**
 * One broken row, such as an expiry stored in milliseconds, makes Marzban answer 500 for any page that
 * holds it. Such a page is halved until the row stands alone and is left out, so the rest still sync.
 */
export function listUsers(client: PanelClient): AsyncIterable<RemoteUser[]> {
  let brokenUsers = 0;

  async function read(offset: number, limit: number): Promise<Page<RemoteUser>> {
    // This order is total and puts new users last, so a sale during a sync shifts no page.
    const query = { offset, limit, sort: 'created_at,username' };
    const { users, total } = await client.call(
      { method: 'GET', path: '/api/users', query, bulky: true },
      userPage,
    );
    // The link holds the time of the reply, so a listed one would look changed at every sync.
    return { items: users.map((user) => toRemoteUser(user, null)), total };
  }

  async function readUnlessBroken(offset: number, limit: number): Promise<Page<RemoteUser> | null> {
    try {
      return await read(offset, limit);
    } catch (error) {
      if (error instanceof PanelCrash) return null;
      throw error;
    }
  }

  async function salvage(offset: number, limit: number): Promise<RemoteUser[]> {
    if (limit < 1) return [];
    const page = await readUnlessBroken(offset, limit);
    if (page) return page.items;
    if (limit > 1) {
      const half = Math.ceil(limit / 2);
      return [...(await salvage(offset, half)), ...(await salvage(offset + half, limit - half))];
    }
    if (++brokenUsers <= MAX_BROKEN_USERS) return [];
    throw new PanelError(
      'faulted',
      `The panel fails on more than ${MAX_BROKEN_USERS} of its users. Its log has the cause.`,
    );
  }

  async function readPage(offset: number): Promise<Page<RemoteUser>> {
    const page = await readUnlessBroken(offset, PAGE_SIZE);
    if (page) return page;
    // An empty page holds no broken row: if it fails too, the whole panel is at fault.
    const { total } = await read(PAST_THE_END, 1);
    return { items: await salvage(offset, Math.min(PAGE_SIZE, total - offset)), total };
  }

  return readPages(readPage, { pageSize: PAGE_SIZE, concurrency: CONCURRENCY });
}
