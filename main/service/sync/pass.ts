import pLimit from 'p-limit';
import { Refusal } from '../../../contract/errors.ts';
import { slices } from '../../../contract/slices.ts';
import { givingWay } from '../../kernel/short-turns.ts';
import type { PanelAdapter, RemoteUser } from '../../panels/adapter.ts';
import { failedAs, nullIf } from '../../panels/outcomes.ts';
import { letCallsIn } from '../../platform/clock.ts';
import { countUpTo } from '../../platform/store/paging.ts';
import { inSlices } from '../../platform/store/slices.ts';
import { sql, unindexed, type Sql } from '../../platform/store/sql.ts';
import { enforcePlaced } from '../configs/enforce.ts';
import { kindOf, panels } from '../connections/panel.ts';
import { placedWhere, differsIn } from '../homes/home.ts';
import { renamedAmong } from '../homes/identity.ts';
import { notOurs, UnknownUserList, unknownUsers } from '../homes/unknown-user.ts';
import { LinkPass } from '../links/link-pass.ts';
import { markPanelRead } from './health.ts';
import { meter } from './observe.ts';
import type { PanelSession } from './panel-session.ts';
import { fallsMeanRestore, fingerprintOf, MANY_METERED } from './reading.ts';
import type { Fall } from './take-reading.ts';

const ROWS_PER_READ = 2000;

/** A pass holds one of these for every home, so it is as small as can be. */
interface Known {
  id: number;
  username: string;
  /** Dropped once the listing has shown the user. */
  lastReading: string | null | undefined;
}

const wasListed = ({ lastReading }: Known) => lastReading === undefined;

const presentOn = (panelId: number) => sql`panel_id = ${panelId} AND present`;

/** By user name. They are read in the order in which they are stored, a few at a time. */
async function knownHomes({ system, panelId }: PanelSession): Promise<Map<string, Known>> {
  const known = new Map<string, Known>();
  const read = givingWay(system.read);
  const take = (rest: Sql) =>
    read(({ db }) =>
      db.all<Known>(
        sql`SELECT id, username, last_reading FROM homes WHERE ${presentOn(panelId)} AND ${rest}`,
      ),
    );
  for await (const rows of inSlices(ROWS_PER_READ, take))
    for (const row of rows) known.set(row.username, row);
  return known;
}

/** The homes that were found missing. */
async function missingIds({ system, panelId }: PanelSession): Promise<Set<number>> {
  const rows = await system.read(({ db }) =>
    db.all<{ id: number }>(sql`SELECT id FROM homes WHERE panel_id = ${panelId} AND ${differsIn('missing')}`),
  );
  return new Set(rows.map(({ id }) => id));
}

/** How many have a counter that could fall, up to `most`. */
function countMetered({ system, panelId }: PanelSession, most: number): Promise<number> {
  const metered = { from: sql`homes`, id: sql`id`, where: sql`${presentOn(panelId)} AND counter > 0` };
  return system.read(({ db }) => countUpTo(db, metered, most));
}

/** Few enough rows that a call made meanwhile hardly waits. */
const ROWS_PER_WRITE = 125;
const LOOKUPS_AT_ONCE = 4;

type Named = Pick<Known, 'id' | 'username'>;

/** A home's id, and what the panel has under its name. */
type HomeUser = [id: number, user: RemoteUser | null];

async function takeInOneWrite(session: PanelSession, batch: HomeUser[], fall: Fall): Promise<HomeUser[]> {
  const users = new Map(batch);
  try {
    const left = await session.system.write(async (tx) => {
      const ids = [...users.keys()].filter((id) => !session.touched.has(id));
      const rows = await placedWhere(tx.db, sql`id IN ${ids} AND present`);
      const readings = rows.map(({ config, home }) => ({ config, home, user: users.get(home.id) ?? null }));
      const { undecided, eventful } = await meter(tx, readings, fall);
      await enforcePlaced(tx, eventful);
      return undecided;
    });
    return left.map(({ home, user }): HomeUser => [home.id, user]);
  } catch (error) {
    // The books themselves are in trouble. Anything else is one user's fault, and must not stop the others.
    if (error instanceof Refusal || session.stopped) throw error;
    if (batch.length > 1) return takeReadings(session, batch, fall, 1);
    session.services.log.error(
      { error, panelId: session.panelId, homeId: batch[0]?.[0] },
      'A user could not be booked',
    );
    return [];
  }
}

/** Returns those whose fall is undecided. */
async function takeReadings(
  session: PanelSession,
  found: HomeUser[],
  fall: Fall,
  size = ROWS_PER_WRITE,
): Promise<HomeUser[]> {
  const undecided: HomeUser[] = [];
  for (const batch of slices(found, size)) {
    await letCallsIn();
    undecided.push(...(await takeInOneWrite(session, batch, fall)));
  }
  return undecided;
}

/** A user that another admin took over is as gone to us as a deleted one. One that cannot be read is left out. */
async function lookUpEach(remote: PanelAdapter, wanted: Named[]): Promise<HomeUser[]> {
  const limit = pLimit(LOOKUPS_AT_ONCE);
  try {
    const found = await limit.map(wanted, async ({ id, username }): Promise<HomeUser[]> => {
      try {
        return [[id, await remote.get(username).catch(nullIf('refused'))]];
      } catch (error) {
        if (failedAs(error, 'faulted')) return [];
        throw error;
      }
    });
    return found.flat();
  } finally {
    limit.clearQueue();
  }
}

/** The new names of those of these homes that the listing showed among the unknown users. */
async function newNames({ system, panelId }: PanelSession, ids: number[]): Promise<Named[]> {
  const renamed: Named[] = [];
  for (const batch of slices(ids, ROWS_PER_WRITE)) {
    await system.read(async (tx) => {
      const kind = kindOf(tx.services, (await tx.db.get(panels, panelId)).kind);
      const gone = await placedWhere(tx.db, sql`id IN ${batch} AND present`);
      const users = await tx.db.select(
        unknownUsers,
        sql`(marker_uid IN ${gone.map(({ config }) => config.uid)} AND ${unindexed(sql`panel_id = ${panelId}`)}
          OR panel_id = ${panelId} AND identity IN ${gone.map(({ home }) => home.identity)}) AND ${notOurs(tx)}`,
      );
      for (const placed of gone) {
        const user = renamedAmong(placed, kind, users);
        if (user) renamed.push({ id: placed.home.id, username: user.username });
      }
    });
  }
  return renamed;
}

/** Books the listed users that moved, in full batches, and notes those that no config stands for. */
async function readListing(
  session: PanelSession,
  remote: PanelAdapter,
  known: Map<string, Known>,
  unknown: UnknownUserList,
  links: LinkPass,
) {
  const fallen: HomeUser[] = [];
  const moved: HomeUser[] = [];
  const book = async (count: number) =>
    fallen.push(...(await takeReadings(session, moved.splice(0, count), 'undecided')));
  try {
    for await (const page of remote.list()) {
      const strangers: RemoteUser[] = [];
      for (const user of page) {
        const home = known.get(user.username);
        if (!home) strangers.push(user);
        if (!home || wasListed(home)) continue;
        if (home.lastReading !== fingerprintOf(user)) {
          moved.push([home.id, user]);
          // It may have been deleted and made again under the same name.
          if (!home.lastReading?.startsWith(`${user.identity} `)) links.consider(user);
        }
        home.lastReading = undefined;
      }
      while (moved.length >= ROWS_PER_WRITE) await book(ROWS_PER_WRITE);
      await unknown.saw(strangers, links.consider);
    }
  } finally {
    // What a listing showed before it broke off still counts.
    await book(moved.length);
  }
  return fallen;
}

/** A listing skips users when others come and go between its pages, so only a direct answer means missing. */
async function lookUpUnlisted(
  session: PanelSession,
  remote: PanelAdapter,
  unlisted: Known[],
): Promise<HomeUser[]> {
  const missing = await missingIds(session);
  const gone = [...new Set([...unlisted.map(({ id }) => id), ...missing])];
  const renamed = (await lookUpEach(remote, await newNames(session, gone))).filter(([, user]) => user);
  const found = new Set(renamed.map(([id]) => id));
  const rest = unlisted.filter(({ id }) => !missing.has(id) && !found.has(id) && !session.touched.has(id));
  return [...renamed, ...(await lookUpEach(remote, rest))];
}

/** Reads every user by pages, writes only those that moved, and returns how many configs it found. */
export async function readPanel(session: PanelSession): Promise<number> {
  const remote = await session.remote();
  const { version } = await remote.check();
  const services = await remote.services();
  session.beginPass();
  const known = await knownHomes(session);
  const metered = await countMetered(session, MANY_METERED);
  const unknown = await new UnknownUserList(session.system, session.panelId).load();
  const links = await new LinkPass(session, remote).begin();
  const fallen = await readListing(session, remote, known, unknown, links);
  await unknown.dropUnseen();

  const unlisted = [...known.values()].filter((home) => !wasListed(home));
  const lookedUp = await lookUpUnlisted(session, remote, unlisted);
  for (const each of await takeReadings(session, lookedUp, 'undecided')) fallen.push(each);
  await takeReadings(session, fallen, fallsMeanRestore(fallen.length, metered) ? 'restore' : 'reset');
  await links.finish();

  await session.system.write((tx) => markPanelRead(tx, session.panelId, { version, services }));
  return known.size - unlisted.length + lookedUp.filter(([, user]) => user).length;
}
