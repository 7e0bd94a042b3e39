import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Transactor } from '../../kernel/tx.ts';
import type { PanelAdapter, RemoteUser } from '../../panels/adapter.ts';
import { PanelError } from '../../panels/panel-error.ts';
import { connectionOf, findPanel, kindOf } from '../../service/connections/panel.ts';

/** Reads a panel outside any sync, so nothing of what it shows is booked. */
export async function lookAt<Seen>(
  books: Pick<Transactor, 'read'>,
  panelId: number,
  look: (remote: PanelAdapter) => Promise<Seen>,
): Promise<Seen> {
  const { panel, services } = await books.read(async (tx) => ({
    panel: await findPanel(tx, panelId),
    services: tx.services,
  }));
  const connection = connectionOf(services, panel);
  if (!connection) throw new Refusal('panel_error', phrase('sync.passwordNeeded'));
  let remote: PanelAdapter | undefined;
  try {
    remote = kindOf(services, panel.kind).connect(connection, { clock: services.clock });
    await remote.check();
    return await look(remote);
  } catch (error) {
    throw error instanceof PanelError ? new Refusal('panel_error', error.phrase) : error;
  } finally {
    await remote?.close();
  }
}

/** Each user once, though a listing can repeat one. */
export async function everyUser(remote: PanelAdapter): Promise<RemoteUser[]> {
  const users = new Map<string, RemoteUser>();
  for await (const page of remote.list()) for (const user of page) users.set(user.username, user);
  return [...users.values()];
}
