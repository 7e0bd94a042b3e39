import { z } from 'zod';
import type { RemoteUser } from '../adapter.ts';
import type { PanelClient } from '../http/client.ts';
import { listUsers } from '../http/listing.ts';
import { parseListed } from '../rows.ts';

export const PAGE_SIZE = 1000;
// Marzban builds the share links of every row in one process. More requests at once would only hold up its
// own check of limits.
export const CONCURRENCY = 2;

const userPage = z.object({ users: z.array(z.unknown()), total: z.number() });

/** Marzban's list, which PasarGuard has kept. */
export function listByAge<User>(
  client: PanelClient,
  schema: z.ZodType<User>,
  present: (user: User) => RemoteUser,
  options: Record<string, string> = {},
): AsyncIterable<RemoteUser[]> {
  async function read(offset: number, limit: number) {
    // This order is total and puts new users last, so a sale during a sync shifts no page.
    const query = { ...options, offset, limit, sort: 'created_at,username' };
    const page = await client.call({ method: 'GET', path: '/api/users', query, bulky: true }, userPage);
    const users = parseListed(page.users, schema);
    return { items: users.map((user) => (user === null ? null : present(user))), total: page.total };
  }
  return listUsers(read, { pageSize: PAGE_SIZE, concurrency: CONCURRENCY });
}
