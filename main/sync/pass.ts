import pLimit from 'p-limit';
import { slices } from '../../contract/slices.ts';
import { configs } from '../configs/config.ts';
import { isOurs } from '../configs/desired.ts';
import { PanelError } from '../panels/panel-error.ts';
import type { Panel, RemoteUser } from '../panels/panel.ts';
import { UnknownUserList } from '../reconcile/unknown-user.ts';
import { sql } from '../store/sql.ts';
import { recordRead } from './health.ts';
import type { Link } from './link.ts';
import { observe, type Fall } from './observe.ts';
import { fallsMeanRestore, fingerprintOf } from './reading.ts';

/** Few enough rows that a call made meanwhile hardly waits. */
const ROWS_PER_WRITE = 250;
const ROWS_PER_READ = 5000;
const LOOKUPS_AT_ONCE = 4;
const LINKS_PER_PASS = 500;

interface Known {
  id: number;
  username: string;
  lastReading: string | null;
  missing: boolean;
  metered: boolean;
  linkless: boolean;
}

/** A config's id, and what the panel has under its name. */
type Found = [id: number, user: RemoteUser | null];

async function knownConfigs({ system, panelId }: Link): Promise<Map<string, Known>> {
  const known = new Map<string, Known>();
  for (let after = ''; ;) {
    const query = sql`
      SELECT id, username, last_reading, differences LIKE '%missing%' AS missing, counter > 0 AS metered,
        subscription_url IS NULL AND status <> 'deleted' AS linkless FROM configs
      WHERE panel_id = ${panelId} AND on_panel = TRUE AND username > ${after} ORDER BY username LIMIT ${ROWS_PER_READ}`;
    const rows = await system.read((tx) =>
      tx.db.all<Known>(query, { flags: ['missing', 'metered', 'linkless'] }),
    );
    for (const row of rows) known.set(row.username, row);
    const last = rows[ROWS_PER_READ - 1];
    if (!last) return known;
    after = last.username;
  }
}

/** Returns those whose fall is undecided. */
async function record(link: Link, found: Found[], fall: Fall): Promise<Found[]> {
  const undecided: Found[] = [];
  for (const batch of slices(found, ROWS_PER_WRITE)) {
    const users = new Map(batch);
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

async function lookUpEach(remote: Panel, wanted: Known[]): Promise<Found[]> {
  const limit = pLimit(LOOKUPS_AT_ONCE);
  try {
    return await limit.map(wanted, async ({ id, username }): Promise<Found> => [
      id,
      await lookUp(remote, username),
    ]);
  } finally {
    limit.clearQueue();
  }
}

/** A listing may lack links, so an adopted user's is fetched by name, some in each pass. */
async function fetchLinks(link: Link, remote: Panel, linkless: Known[]): Promise<void> {
  if (linkless.length === 0) return;
  const found = await lookUpEach(remote, linkless.slice(0, LINKS_PER_PASS));
  await link.system.write(async (tx) => {
    for (const [id, user] of found) {
      const config = await tx.db.first(
        configs,
        sql`id = ${id} AND subscription_url IS NULL AND status <> 'deleted'`,
      );
      if (!config || !isOurs(tx, config, user)) continue;
      // Empty says that the panel has none to give.
      await tx.db.update(configs, config, { subscriptionUrl: user.subscriptionUrl ?? '' });
      tx.effects.changed.add(config.resellerId);
    }
  });
}

/** Reads every user by pages, writes only those that moved, and returns how many configs it found. */
export async function readPanel(link: Link): Promise<number> {
  const remote = await link.remote();
  const { version } = await remote.check();
  const services = await remote.services();
  link.beginPass();
  const known = await knownConfigs(link);
  const unknown = await new UnknownUserList(link.system, link.panelId).load();

  const listed = new Set<string>();
  const linkless: Known[] = [];
  const fallen: Found[] = [];
  for await (const page of remote.list()) {
    const moved: Found[] = [];
    const strangers: RemoteUser[] = [];
    for (const user of page) {
      if (listed.has(user.username)) continue;
      listed.add(user.username);
      const config = known.get(user.username);
      if (!config) strangers.push(user);
      else if (config.lastReading !== fingerprintOf(user)) moved.push([config.id, user]);
      if (config?.linkless && !config.missing && user.subscriptionUrl === null) linkless.push(config);
    }
    fallen.push(...(await record(link, moved, 'undecided')));
    await unknown.saw(strangers);
  }

  // A listing skips users when others come and go between its pages, so only a direct answer means missing.
  const all = [...known.values()];
  const unlisted = all.filter(({ username }) => !listed.has(username));
  const lookedUp = await lookUpEach(
    remote,
    unlisted.filter(({ id, missing }) => !missing && !link.touched.has(id)),
  );
  for (const each of await record(link, lookedUp, 'undecided')) fallen.push(each);
  const isRestore = fallsMeanRestore(fallen.length, all.filter(({ metered }) => metered).length);
  await record(link, fallen, isRestore ? 'restore' : 'reset');

  await unknown.dropUnseen();
  await fetchLinks(link, remote, linkless);
  await link.system.write((tx) => recordRead(tx, link.panelId, { version, services }));
  return all.length - unlisted.length + lookedUp.filter(([, user]) => user).length;
}
