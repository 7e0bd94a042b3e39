import pLimit from 'p-limit';
import { configs } from '../configs/config.ts';
import { PanelError } from '../panels/panel-error.ts';
import type { Panel, RemoteUser } from '../panels/panel.ts';
import { sql } from '../store/sql.ts';
import { recordRead } from './health.ts';
import type { Link } from './link.ts';
import { observe, type Fall } from './observe.ts';
import { fallsMeanRestore, fingerprintOf } from './reading.ts';

/** Few enough rows that a call made meanwhile hardly waits. */
const ROWS_PER_WRITE = 250;
const ROWS_PER_READ = 5000;
const LOOKUPS_AT_ONCE = 4;

interface Known {
  id: number;
  username: string;
  lastReading: string | null;
  missing: boolean;
  metered: boolean;
}

/** A config's id, and what the panel has under its name. */
type Found = [id: number, user: RemoteUser | null];

async function knownConfigs({ system, panelId }: Link): Promise<Map<string, Known>> {
  const known = new Map<string, Known>();
  for (let after = ''; ;) {
    const query = sql`
      SELECT id, username, last_reading, differences LIKE '%missing%' AS missing, counter > 0 AS metered FROM configs
      WHERE panel_id = ${panelId} AND on_panel = TRUE AND username > ${after} ORDER BY username LIMIT ${ROWS_PER_READ}`;
    const rows = await system.read((tx) => tx.db.all<Known>(query, { flags: ['missing', 'metered'] }));
    for (const row of rows) known.set(row.username, row);
    const last = rows[ROWS_PER_READ - 1];
    if (!last) return known;
    after = last.username;
  }
}

/** Returns those whose fall is undecided. */
async function record(link: Link, found: Found[], fall: Fall): Promise<Found[]> {
  const undecided: Found[] = [];
  for (let start = 0; start < found.length; start += ROWS_PER_WRITE) {
    const users = new Map(found.slice(start, start + ROWS_PER_WRITE));
    const left = await link.system.write(async (tx) => {
      const ids = [...users.keys()].filter((id) => !link.touched.has(id));
      const rows = await tx.db.select(configs, sql`id IN ${ids} AND on_panel`);
      return observe(
        tx,
        rows.map((config) => ({ config, user: users.get(config.id) ?? null })),
        fall,
      );
    });
    undecided.push(...left.map(({ config, user }): Found => [config.id, user]));
  }
  return undecided;
}

/** A user that another admin took over is as gone to us as a deleted one. */
async function lookUp(remote: Panel, username: string): Promise<RemoteUser | null> {
  try {
    return await remote.get(username);
  } catch (error) {
    if (error instanceof PanelError && error.failure === 'refused') return null;
    throw error;
  }
}

/** A listing skips users when others come and go between its pages, so only a direct answer means missing. */
async function lookUpUnlisted(remote: Panel, unlisted: Known[]): Promise<Found[]> {
  const limit = pLimit(LOOKUPS_AT_ONCE);
  try {
    return await limit.map(unlisted, async ({ id, username }): Promise<Found> => [
      id,
      await lookUp(remote, username),
    ]);
  } finally {
    limit.clearQueue();
  }
}

/** Reads every user by pages, writes only those that moved, and returns how many configs it found. */
export async function readPanel(link: Link): Promise<number> {
  const remote = await link.remote();
  const { version } = await remote.check();
  const services = await remote.services();
  link.beginPass();
  const unlisted = await knownConfigs(link);
  const total = unlisted.size;
  const metered = [...unlisted.values()].filter((known) => known.metered).length;

  const fallen: Found[] = [];
  for await (const page of remote.list()) {
    const moved: Found[] = [];
    for (const user of page) {
      const known = unlisted.get(user.username);
      // Taking it out also passes over a user that a later page repeats.
      unlisted.delete(user.username);
      if (known && known.lastReading !== fingerprintOf(user)) moved.push([known.id, user]);
    }
    fallen.push(...(await record(link, moved, 'undecided')));
  }

  const doubtful = [...unlisted.values()].filter(({ id, missing }) => !missing && !link.touched.has(id));
  const lookedUp = await lookUpUnlisted(remote, doubtful);
  for (const each of await record(link, lookedUp, 'undecided')) fallen.push(each);
  await record(link, fallen, fallsMeanRestore(fallen.length, metered) ? 'restore' : 'reset');
  await link.system.write((tx) => recordRead(tx, link.panelId, { version, services }));
  return total - unlisted.size + lookedUp.filter(([, user]) => user).length;
}
