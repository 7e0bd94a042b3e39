import { onTestFinished, vi } from 'vitest';
import { Transport, type Reply, type PanelRequest } from '../../main/panels/http/transport.ts';
import { marzban } from '../../main/panels/marzban/marzban.ts';
import { PanelError, type PanelFailure } from '../../main/panels/panel-error.ts';
import { refuse } from '../stand-ins/fastapi.ts';
import { crash, type Answer } from '../stand-ins/faults.ts';
import type { MarzbanUser, UserBody } from '../stand-ins/marzban-user.ts';
import { MarzbanStandIn } from '../stand-ins/marzban.ts';
import type { Errand, Shown, Site } from './network.ts';
import type { World } from './world.ts';

const LOGIN_EXPIRES = 0.05;

/** A timeout has no answer. */
const answers: Partial<Record<PanelFailure, Answer>> = {
  faulted: crash,
  unauthorized: refuse(401, 'Could not validate credentials'),
  refused: refuse(400, 'Simulated refusal'),
};

class SocketlessMarzban extends MarzbanStandIn {
  take({ method, path, query = {}, headers, body }: PanelRequest): Answer {
    return this.answer({
      method,
      path,
      query: new URLSearchParams(Object.entries(query).map(([name, value]) => [name, String(value)])),
      headers: { authorization: headers?.Authorization },
      body: body instanceof URLSearchParams ? String(body) : JSON.stringify(body ?? {}),
    });
  }

  errandOf({ method, path, body }: PanelRequest): Errand {
    if (path === '/api/users') return { lists: [...this.users.keys()] };
    if (!path.startsWith('/api/user')) return {};
    const [username = (body as UserBody).username, action] = path.split('/').slice(3);
    return method === 'GET' ? { reads: username } : { writesTo: username, resets: action === 'reset' };
  }
}

const STATES = { active: 'on', on_hold: 'on', disabled: 'off', limited: 'cut', expired: 'cut' } as const;

/** Fifty years on hold stand for no end, since no request clears a duration. */
const ENDLESS_SECONDS = 50 * 365 * 86_400;

/** Read off the row, so that a fault in the adapter's reading does not hide itself. */
function shownBy(user: MarzbanUser): Shown {
  const { status, expire, on_hold_expire_duration: seconds } = user;
  const waits = status === 'on_hold' || (status !== 'active' && expire === null && seconds !== null);
  return {
    state: STATES[status],
    limitBytes: user.data_limit,
    usedBytes: user.used_traffic,
    expiresAt: waits ? null : expire && expire * 1000,
    firstUseMs: waits && seconds! < ENDLESS_SECONDS ? seconds! * 1000 : null,
    resetEvery: user.data_limit_reset_strategy === 'no_reset' ? null : user.data_limit_reset_strategy,
  };
}

/** The real adapter and its login against the stand-in. Sockets are left out, as no seed decides their order. */
export function marzbanSite(world: World): Site {
  const { clock, dice } = world;
  const server = new SocketlessMarzban({ clock });

  async function exchange(request: PanelRequest): Promise<Answer> {
    if (!world.isCalm && dice.chance(LOGIN_EXPIRES)) server.expireLogins();
    const errand = server.errandOf(request);
    const admitted = server.take({ method: 'GET', path: '/api/admin', headers: request.headers });
    if (request.headers?.Authorization && admitted.status === 401) {
      world.note('expired login', `on ${request.method} ${request.path}`);
      return admitted;
    }
    return world
      .carry(errand, () => server.take(request))
      .catch(
        (error: unknown) => (error instanceof PanelError && answers[error.failure]) || Promise.reject(error),
      );
  }

  const wire = vi.spyOn(Transport.prototype, 'send').mockImplementation(async (request): Promise<Reply> => {
    const { status, body } = await exchange(request);
    return { status, headers: { cookies: [] }, json: typeof body === 'string' ? undefined : body };
  });
  onTestFinished(() => wire.mockRestore());

  return {
    users: server.users,
    connect: () => marzban.connect(server.connection, { clock }),
    read: (username) => (server.users.has(username) ? shownBy(server.user(username)) : null),
    use: (username, bytes) => server.use(username, bytes),
    setLimit: (username, bytes) => server.modify(username, { data_limit: bytes }),
    extend: (username, by) => server.extend(username, by),
    switch: (username, isOn) => (isOn ? server.enable(username) : server.disable(username)),
    reset: (username) => server.resetUsage(username),
    runSchedule: () => server.runScheduledResets(),
    restore: (users) => server.restore([...users.values()] as MarzbanUser[]),
  };
}
