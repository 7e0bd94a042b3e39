import { fork } from 'node:child_process';
import { once } from 'node:events';
import { booksFile } from '../../main/app/paths.ts';
import type { PanelConnection } from '../../main/panels/adapter.ts';
import type { Order, Traffic } from './panel-process.ts';

/**
 * A Marzban stand-in with a user for each config in the folder's books, as the books last saw it.
 * It has its own process, so its time and memory are not the core's. Give `connection` to `panels.update`.
 */
export async function startPanel(folder: string, { roundTripMs = 0, admins = 0 } = {}) {
  const child = fork(
    new URL('panel-process.ts', import.meta.url),
    [booksFile(folder), String(roundTripMs), String(admins)],
    {
      execArgv: [],
    },
  );
  const exited = once(child, 'exit');

  async function ask<Answer>(order: Order): Promise<Answer> {
    child.send(order);
    const ended = exited.then(() => Promise.reject(new Error('The stand-in panel stopped.')));
    const [answer] = await Promise.race([once(child, 'message'), ended]);
    return answer;
  }

  const { connection, users } = await ask<{ connection: PanelConnection; users: number }>({ do: 'describe' });
  return {
    connection,
    users,
    /** Raises the counters of this share of all users, spread over those that are on, and others each time. */
    useTraffic: (share: number) => ask<Traffic>({ do: 'use', share }),
    sell: (count: number, limitBytes: number, days: number) =>
      ask<number>({ do: 'sell', count, limitBytes, days }),
    setRoundTrip: (ms: number) => ask<number>({ do: 'delay', ms }),
    requestCount: () => ask<number>({ do: 'count' }),
    async close(): Promise<void> {
      child.kill();
      await exited;
    },
  };
}
