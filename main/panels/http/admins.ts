// The admins of Marzban and the panels descended from it, which differ only in their routes and field names.
import { z } from 'zod';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { RemoteAdmin, RemoteUser } from '../adapter.ts';
import { failedAs, nullIf } from '../outcomes.ts';
import { PanelError } from '../panel-error.ts';
import { bytesFrom } from '../quantities.ts';
import type { PanelClient } from './client.ts';
import { NoSuchAdmin } from './fastapi.ts';

export const adminRow = z.looseObject({ username: z.string() });

/**
 * Null if the login may not list them. An admin with no usable counter is left out: read as zero, its whole
 * count would look like new traffic once it could be read again.
 */
export async function adminsIn(
  reply: Promise<z.infer<typeof adminRow>[]>,
  counterField: string,
): Promise<RemoteAdmin[] | null> {
  const rows = await reply.catch(nullIf('refused'));
  if (!rows) return null;
  const admins = new Map<string, RemoteAdmin>();
  for (const { username, [counterField]: count } of rows) {
    // PasarGuard can take more from an admin's count, as a user is handed away, than it ever added.
    const usedBytes = bytesFrom(typeof count === 'number' ? Math.max(count, 0) : count);
    if (usedBytes !== null) admins.set(username, { username, usedBytes });
  }
  return [...admins.values()];
}

/** `path` is the user's route for a new owner. */
export async function setOwner(
  client: PanelClient,
  user: RemoteUser,
  path: string,
  admin: string,
): Promise<void> {
  // A login that is not sudo would be refused even this.
  if (user.admin === admin) return;
  try {
    await client.callForUser({ method: 'PUT', path, query: { admin_username: admin } }, z.unknown());
  } catch (error) {
    if (error instanceof NoSuchAdmin)
      throw new PanelError('refused', phrase('panels.noAdminNamed', { admin }));
    if (failedAs(error, 'refused'))
      throw new PanelError('refused', phrase('panels.mayNotHandOver', { admin }));
    throw error;
  }
}
