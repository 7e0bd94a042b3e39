import { Refusal } from '../../../contract/errors.ts';
import { slices } from '../../../contract/slices.ts';
import type { PanelAdapter, RemoteAdmin, RemoteUser } from '../../panels/adapter.ts';
import { letCallsIn } from '../../platform/clock.ts';
import { sql } from '../../platform/store/sql.ts';
import type { PanelSession } from '../sync/panel-session.ts';
import { countAdmins, mustStartLevel } from './admin-traffic.ts';
import { linkFor, linksOn, type PanelLink } from './link.ts';
import { takeOver } from './newcomers.ts';

const USERS_PER_WRITE = 50;

/** The links' part in one pass over a panel. It makes no request for any one user. */
export class LinkPass {
  readonly #session: PanelSession;
  readonly #remote: PanelAdapter;
  readonly #found = new Map<string, RemoteUser>();
  #links: PanelLink[] = [];
  #admins: RemoteAdmin[] | null = null;

  constructor(session: PanelSession, remote: PanelAdapter) {
    this.#session = session;
    this.#remote = remote;
  }

  /** Before the listing. */
  async begin(): Promise<this> {
    const { system, panelId } = this.#session;
    this.#links = await system.read(({ db }) => linksOn(db, panelId));
    if (this.#links.some(({ tie }) => tie === 'admin'))
      this.#admins = (await this.#remote.admins?.()) ?? null;
    return this;
  }

  /** For a listed user that no config seems to stand for. True if it is under a link. */
  consider = (user: RemoteUser): boolean => {
    if (!linkFor(this.#links, user)) return false;
    this.#found.set(user.username, user);
    return true;
  };

  /** After every config has been read, when it is known which users were only renamed. */
  async finish(): Promise<void> {
    if (this.#links.length === 0) return;
    const { system, panelId } = this.#session;
    await this.#takeOver([...this.#found.values()], USERS_PER_WRITE);
    const ids = this.#links.map(({ id }) => id);
    const before = this.#admins ?? [];
    const readsAgain = await system.read((tx) => mustStartLevel(tx, panelId, before));
    const after = (readsAgain && (await this.#remote.admins?.())) || null;
    await system.write(async (tx) => {
      await tx.db.run(sql`UPDATE panel_links SET started = TRUE WHERE id IN ${ids} AND NOT started`);
      await countAdmins(tx, panelId, before, after);
    });
  }

  async #takeOver(users: RemoteUser[], size: number): Promise<void> {
    const { system, panelId, services } = this.#session;
    for (const some of slices(users, size)) {
      await letCallsIn();
      try {
        await system.write((tx) => takeOver(tx, panelId, some));
      } catch (error) {
        // As with readings, one user's fault must not stop the others.
        if (error instanceof Refusal || this.#session.stopped) throw error;
        if (some.length > 1) await this.#takeOver(some, 1);
        else services.log.error({ error, panelId }, 'A linked user could not be taken over');
      }
    }
  }
}
