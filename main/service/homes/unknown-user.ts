import { slices } from '../../../contract/slices.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import type { Limits, RemoteUser } from '../../panels/adapter.ts';
import { column } from '../../platform/store/column.ts';
import { inSlices } from '../../platform/store/slices.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import { limitsOf } from './desired.ts';
import { homesOfSameUser, uidInNote } from './identity.ts';

type Sighting = Pick<RemoteUser, 'username' | 'identity' | 'admin' | 'note' | 'state' | keyof Limits> & {
  /** The config that its note names, if that bears the marker of these books. */
  markerUid: string | null;
};

export interface UnknownUser extends Sighting {
  id: number;
  panelId: number;
  ignored: boolean;
  /** It was under a link when it was first seen. */
  isNewcomer: boolean;
}

export const unknownUsers = new Table<UnknownUser>(
  'unknown_users',
  {
    id: column.id(),
    panelId: column.reference('panels'),
    username: column.text(),
    identity: column.text(),
    admin: column.text().nullable(),
    note: column.text(),
    state: column.text(),
    limitBytes: column.bigint().nullable(),
    expiresAt: column.bigint().nullable(),
    ignored: column.flag(),
    firstUseMs: column.bigint().nullable(),
    resetEvery: column.text().nullable(),
    markerUid: column.text().nullable(),
    isNewcomer: column.flag().default(false),
  },
  {
    uniques: [{ columns: ['panelId', 'username'] }],
    indices: [
      { name: 'unknown_users_in_order', columns: ['panelId', 'id'] },
      { name: 'unknown_users_marked', columns: ['markerUid'], where: 'marker_uid IS NOT NULL' },
      { name: 'unknown_users_identity', columns: ['panelId', 'identity'] },
    ],
  },
);

/** A condition on `unknown_users`. A listing can show a user that was being created or renamed by us. */
export const notOurs = (
  tx: Tx,
): Sql => sql`NOT EXISTS (${homesOfSameUser(tx, sql`unknown_users`)}) AND NOT EXISTS (
  SELECT 1 FROM jobs j JOIN configs c ON c.id = j.config_id
  WHERE j.panel_id = unknown_users.panel_id AND j.sent AND unknown_users.username IN (c.username, j.new_username))`;

/** A condition on `unknown_users`: it bears the marker of these books, which never made it. */
export const fromOtherCopy: Sql = sql`marker_uid IS NOT NULL AND NOT EXISTS (SELECT 1 FROM configs WHERE uid = marker_uid)`;

/** Until the operator has taken over or ignored all such users, these books may be behind. */
export function hasOtherCopy({ db }: Tx): Promise<boolean> {
  return db.exists(sql`SELECT 1 FROM unknown_users WHERE ${fromOtherCopy} AND NOT ignored`);
}

/** A name's leading letters, with the mark that ends them: `shop_` of `shop_17`. */
export const prefixOf = (username: string) => /^\p{L}+[_.@-]?/u.exec(username)?.[0];

const ROWS_PER_READ = 5000;
const ROWS_PER_WRITE = 500;
const NOTE_LENGTH = 200;

function sightingOf(user: Omit<Sighting, 'markerUid'>, markerUid: string | null): Sighting {
  const { username, identity, admin, state } = user;
  // A note is anybody's text, and a database keeps no NUL.
  const note = user.note.replaceAll('\0', '').slice(0, NOTE_LENGTH);
  return { username, identity, admin, note, state, ...limitsOf(user), markerUid };
}

/** Keeps one panel's list of unknown users through one pass, writing only what changed. */
export class UnknownUserList {
  readonly #system: Transactor;
  readonly #panelId: number;
  #bookUid = '';
  /** Those not yet seen in this pass. */
  readonly #stored = new Map<string, { id: number; sighting: string; ignored: boolean }>();

  constructor(system: Transactor, panelId: number) {
    this.#system = system;
    this.#panelId = panelId;
  }

  async load(): Promise<this> {
    this.#bookUid = await this.#system.read(async ({ book }) => book.uid);
    const take = (rest: Sql) =>
      this.#system.read(({ db }) => db.select(unknownUsers, sql`panel_id = ${this.#panelId} AND ${rest}`));
    for await (const rows of inSlices(ROWS_PER_READ, take)) {
      for (const { id, ignored, ...row } of rows)
        this.#stored.set(row.username, {
          id,
          ignored,
          sighting: JSON.stringify(sightingOf(row, row.markerUid)),
        });
    }
    return this;
  }

  async saw(users: RemoteUser[], isLinked: (user: RemoteUser) => boolean): Promise<void> {
    const linked = new Set(users.filter(isLinked).map(({ username }) => username));
    const sightings = users.map((user) => sightingOf(user, uidInNote(this.#bookUid, user.note)));
    const changed = sightings.filter((user) => {
      const isSame = this.#stored.get(user.username)?.sighting === JSON.stringify(user);
      this.#stored.delete(user.username);
      return !isSame;
    });
    await this.#inChunks(changed, async (tx, chunk) => {
      for (const user of chunk) {
        const old = await tx.db.first(
          unknownUsers,
          sql`panel_id = ${this.#panelId} AND username = ${user.username}`,
        );
        const isNewcomer = linked.has(user.username);
        // Ignoring one user must not exempt the next of that name from its link.
        const isAnother = isNewcomer && old?.identity !== user.identity;
        if (old)
          await tx.db.update(unknownUsers, old, {
            ...user,
            ...(isAnother && { ignored: false, isNewcomer }),
          });
        else
          await tx.db.insert(unknownUsers, { ...user, panelId: this.#panelId, ignored: false, isNewcomer });
      }
    });
  }

  /** After a whole listing. One that was ignored stays, in case the listing only skipped it. */
  async dropUnseen(): Promise<void> {
    const gone = [...this.#stored.values()].filter(({ ignored }) => !ignored).map(({ id }) => id);
    await this.#inChunks(gone, (tx, ids) => tx.db.run(sql`DELETE FROM unknown_users WHERE id IN ${ids}`));
  }

  async #inChunks<Item>(items: Item[], write: (tx: Tx, chunk: Item[]) => Promise<void>): Promise<void> {
    for (const chunk of slices(items, ROWS_PER_WRITE)) await this.#system.write((tx) => write(tx, chunk));
  }
}
