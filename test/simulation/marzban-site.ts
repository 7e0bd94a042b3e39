import { onTestFinished, vi } from 'vitest';
import { Transport, type Reply, type Request } from '../../main/panels/http/transport.ts';
import { marzban } from '../../main/panels/marzban/marzban.ts';
import { toRemoteUser } from '../../main/panels/marzban/user.ts';
import { PanelError, type PanelFailure } from '../../main/panels/panel-error.ts';
import { refuse } from '../stand-ins/fastapi.ts';
import { crash, type Answer } from '../stand-ins/faults.ts';
import type { UserBody } from '../stand-ins/marzban-user.ts';
import { MarzbanStandIn } from '../stand-ins/marzban.ts';
import type { Errand, Site } from './network.ts';
import type { World } from './world.ts';

const LOGIN_EXPIRES = 0.05;

/** A timeout has no answer. */
const answers: Partial<Record<PanelFailure, Answer>> = {
  faulted: crash,
  unauthorized: refuse(401, 'Could not validate credentials'),
  refused: refuse(400, 'Simulated refusal'),
};

class SocketlessMarzban extends MarzbanStandIn {
  take({ method, path, query = {}, headers, body }: Request): Answer {
    return this.answer({
      method,
      path,
      query: new URLSearchParams(Object.entries(query).map(([name, value]) => [name, String(value)])),
      headers: { authorization: headers?.Authorization },
      body: body instanceof URLSearchParams ? String(body) : JSON.stringify(body ?? {}),
    });
  }

  errandOf({ method, path, body }: Request): Errand {
    if (path === '/api/users') return { lists: [...this.users.keys()] };
    if (method === 'GET' || !path.startsWith('/api/user')) return {};
    const [username = (body as UserBody).username, action] = path.split('/').slice(3);
    return { writesTo: username, resets: action === 'reset' };
  }
}

/** The real adapter and its login against the stand-in. Sockets are left out, as no seed decides their order. */
export function marzbanSite(world: World): Site {
  const { clock, dice } = world;
  const server = new SocketlessMarzban({ clock });

  async function exchange(request: Request): Promise<Answer> {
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
    async read(username) {
      if (!server.users.has(username)) return null;
      const user = server.user(username);
      const lifetime = user.used_traffic + user.reset_traffic;
      return toRemoteUser({ ...user, admin: null, lifetime_used_traffic: lifetime }, null);
    },
    use: (username, bytes) => server.use(username, bytes),
    edit(username, { limitBytes, expiresAt, state }) {
      if (limitBytes) server.edit(username, { data_limit: limitBytes });
      if (expiresAt) server.edit(username, { expire: expiresAt / 1000 });
      if (state) server.edit(username, { status: state === 'on' ? 'active' : 'disabled' });
    },
    reset(username) {
      const { used_traffic: used, reset_traffic: cleared } = server.user(username);
      server.edit(username, { used_traffic: 0, reset_traffic: cleared + used, status: 'active' });
    },
  };
}
