import type { Tx } from '../../kernel/tx.ts';
import type { PanelKind, RemoteUser } from '../../panels/adapter.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { configs, type Config } from '../configs/config.ts';
import { homes, type Placed } from './home.ts';

export function markerOf({ book }: Pick<Tx, 'book'>, config: Config): string {
  return `tallywire:${book.uid}:${config.uid}`;
}

/** The config that a panel's note names, if it bears the marker of the books with this uid. */
export function uidInNote(bookUid: string, note: string): string | null {
  const [, rest] = note.split(`tallywire:${bookUid}:`);
  return rest?.match(/^[0-9a-f]{12}/)?.[0] ?? null;
}

/** A matching name is not enough: a stranger, or an earlier copy of these books, may have made that user. */
export function isOurs(
  tx: Pick<Tx, 'book'>,
  { config, home }: Placed,
  user: RemoteUser | null,
): user is RemoteUser {
  if (user === null) return false;
  const claimedByName = home.counter === null && home.identity === null;
  // Some panels take the identity from the row of counters.
  const cannotTell = user.unmetered && home.present && user.username === home.username;
  return (
    claimedByName || cannotTell || user.identity === home.identity || user.note.includes(markerOf(tx, config))
  );
}

type Candidate = Pick<RemoteUser, 'identity' | 'limitBytes' | 'expiresAt'> & { markerUid: string | null };

/** Picks our user from those under other names. Only one sure match counts. */
export function renamedAmong<User extends Candidate>(
  { config, home }: Placed,
  kind: PanelKind,
  users: User[],
): User | undefined {
  const last = { ...home.confirmed, ...home.differences };
  // A new install gives out the same row numbers again.
  const isAlike = (user: User) =>
    !kind.numbersUsers || (user.limitBytes === last.limitBytes && user.expiresAt === last.expiresAt);
  const marked = users.filter(({ markerUid }) => markerUid === config.uid);
  const same = users.filter(({ identity }) => identity === home.identity);
  const proven = same.filter((user) => marked.includes(user) || (kind.abilities.rename && isAlike(user)));
  const matches = proven.length > 0 ? proven : marked;
  return matches.length === 1 ? matches[0] : undefined;
}

export async function giveName(tx: Tx, { config, home }: Placed, username: string): Promise<void> {
  await tx.db.update(homes, home, { username });
  await tx.db.update(configs, config, { username });
}

/**
 * Selects the homes of the user that `row` stands for, whichever connection they came through: a panel can be
 * connected once for each admin. `row` is the name of a table with `panel_id`, `username` and `identity`.
 */
export function homesOfSameUser({ services }: Tx, row: Sql): Sql {
  const numbered = services.panelKinds.filter((each) => each.numbersUsers).map(({ kind }) => kind);
  return sql`SELECT 1 FROM homes same WHERE same.username = ${row}.username AND same.present AND (
    same.panel_id = ${row}.panel_id OR same.identity = ${row}.identity AND EXISTS (
      SELECT 1 FROM panels here JOIN panels there ON there.id = same.panel_id
      WHERE here.id = ${row}.panel_id AND here.kind = there.kind
        AND (here.kind NOT IN ${['', ...numbered]} OR RTRIM(here.url, '/') = RTRIM(there.url, '/'))))`;
}
