import pLimit from 'p-limit';
import { Refusal } from '../../../contract/errors.ts';
import { slices } from '../../../contract/slices.ts';
import { enforcePlaced } from '../configs/enforce.ts';
import { kindOf, panels } from '../connections/panel.ts';
import { letCallsIn } from '../../platform/clock.ts';
import { placedWhere } from '../homes/home.ts';
import { renamedAmong } from '../homes/identity.ts';
import { failedAs, nullIf } from '../../panels/outcomes.ts';
import type { PanelAdapter, RemoteUser } from '../../panels/adapter.ts';
import { notOurs, UnknownUserList, unknownUsers } from '../homes/unknown-user.ts';
import { sql, unindexed } from '../../platform/store/sql.ts';
import { recordRead } from './health.ts';
import { countMetered, knownHomes, missingIds, wasListed, type Known } from './known.ts';
import type { PanelSession } from './panel-session.ts';
import { meter } from './observe.ts';
import { fallsMeanRestore, fingerprintOf, MANY_METERED } from './reading.ts';
import type { Fall } from './record.ts';

/** Few enough rows that a call made meanwhile hardly waits. */
const ROWS_PER_WRITE = 125;
const LOOKUPS_AT_ONCE = 4;

type Named = Pick<Known, 'id' | 'username'>;

/** A home's id, and what the panel has under its name. */
type Found = [id: number, user: RemoteUser | null];

async function recordBatch(link: PanelSession, batch: Found[], fall: Fall): Promise<Found[]> {
  const users = new Map(batch);
  try {
    const left = await link.system.write(async (tx) => {
      const ids = [...users.keys()].filter((id) => !link.touched.has(id));
      const rows = await placedWhere(tx.db, sql`id IN ${ids} AND present`);
      const readings = rows.map(({ config, home }) => ({ config, home, user: users.get(home.id) ?? null }));
      const { undecided, eventful } = await meter(tx, readings, fall);
      await enforcePlaced(tx, eventful);
      return undecided;
    });
    return left.map(({ home, user }): Found => [home.id, user]);
  } catch (error) {
    // The books themselves are in trouble. Anything else is one user's fault, and must not stop the others.
    if (error instanceof Refusal || link.stopped) throw error;
    if (batch.length > 1) return record(link, batch, fall, 1);
    link.services.log.error(
      { error, panelId: link.panelId, homeId: batch[0]?.[0] },
      'A user could not be booked',
    );
    return [];
  }
}

/** Returns those whose fall is undecided. */
async function record(
  link: PanelSession,
  found: Found[],
  fall: Fall,
  size = ROWS_PER_WRITE,
): Promise<Found[]> {
  const undecided: Found[] = [];
  for (const batch of slices(found, size)) {
    await letCallsIn();
    undecided.push(...(await recordBatch(link, batch, fall)));
  }
  return undecided;
}

/** A user that another admin took over is as gone to us as a deleted one. One that cannot be read is left out. */
async function lookUpEach(remote: PanelAdapter, wanted: Named[]): Promise<Found[]> {
  const limit = pLimit(LOOKUPS_AT_ONCE);
  try {
    const found = await limit.map(wanted, async ({ id, username }): Promise<Found[]> => {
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
  link: PanelSession,
  remote: PanelAdapter,
  known: Map<string, Known>,
  unknown: UnknownUserList,
) {
  const fallen: Found[] = [];
  const moved: Found[] = [];
  const book = async (count: number) =>
    fallen.push(...(await record(link, moved.splice(0, count), 'undecided')));
  try {
    for await (const page of remote.list()) {
      const strangers: RemoteUser[] = [];
      for (const user of page) {
        const home = known.get(user.username);
        if (!home) strangers.push(user);
        if (!home || wasListed(home)) continue;
        if (home.lastReading !== fingerprintOf(user)) moved.push([home.id, user]);
        home.lastReading = undefined;
      }
      while (moved.length >= ROWS_PER_WRITE) await book(ROWS_PER_WRITE);
      await unknown.saw(strangers);
    }
  } finally {
    // What a listing showed before it broke off still counts.
    await book(moved.length);
  }
  return fallen;
}

/** A listing skips users when others come and go between its pages, so only a direct answer means missing. */
async function lookUpUnlisted(link: PanelSession, remote: PanelAdapter, unlisted: Known[]): Promise<Found[]> {
  const missing = await missingIds(link);
  const gone = [...new Set([...unlisted.map(({ id }) => id), ...missing])];
  const renamed = (await lookUpEach(remote, await newNames(link, gone))).filter(([, user]) => user);
  const found = new Set(renamed.map(([id]) => id));
  const rest = unlisted.filter(({ id }) => !missing.has(id) && !found.has(id) && !link.touched.has(id));
  return [...renamed, ...(await lookUpEach(remote, rest))];
}

/** Reads every user by pages, writes only those that moved, and returns how many configs it found. */
export async function readPanel(link: PanelSession): Promise<number> {
  const remote = await link.remote();
  const { version } = await remote.check();
  const services = await remote.services();
  link.beginPass();
  const known = await knownHomes(link);
  const metered = await countMetered(link, MANY_METERED);
  const unknown = await new UnknownUserList(link.system, link.panelId).load();
  const fallen = await readListing(link, remote, known, unknown);
  await unknown.dropUnseen();

  const unlisted = [...known.values()].filter((home) => !wasListed(home));
  const lookedUp = await lookUpUnlisted(link, remote, unlisted);
  for (const each of await record(link, lookedUp, 'undecided')) fallen.push(each);
  await record(link, fallen, fallsMeanRestore(fallen.length, metered) ? 'restore' : 'reset');

  await link.system.write((tx) => recordRead(tx, link.panelId, { version, services }));
  return known.size - unlisted.length + lookedUp.filter(([, user]) => user).length;
}
