import pLimit from 'p-limit';
import { slices } from '../../contract/slices.ts';
import { configs } from '../configs/config.ts';
import { isOurs } from '../configs/desired.ts';
import { letCallsIn } from '../core/clock.ts';
import { nullIf } from '../panels/outcomes.ts';
import type { Panel, RemoteUser } from '../panels/panel.ts';
import { UnknownUserList } from '../reconcile/unknown-user.ts';
import { sql } from '../store/sql.ts';
import { recordRead } from './health.ts';
import { countMetered, knownConfigs, linklessIds, missingIds, wasListed, type Known } from './known.ts';
import type { Link } from './link.ts';
import { observe, type Fall } from './observe.ts';
import { fallsMeanRestore, fingerprintOf, MANY_METERED } from './reading.ts';

/** Few enough rows that a call made meanwhile hardly waits. */
const ROWS_PER_WRITE = 125;
const LOOKUPS_AT_ONCE = 4;
const LINKS_PER_PASS = 500;

/** A config's id, and what the panel has under its name. */
type Found = [id: number, user: RemoteUser | null];

/** Returns those whose fall is undecided. */
async function record(link: Link, found: Found[], fall: Fall): Promise<Found[]> {
  const undecided: Found[] = [];
  for (const batch of slices(found, ROWS_PER_WRITE)) {
    await letCallsIn();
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
async function lookUpEach(remote: Panel, wanted: Known[]): Promise<Found[]> {
  const limit = pLimit(LOOKUPS_AT_ONCE);
  try {
    return await limit.map(wanted, async ({ id, username }): Promise<Found> => [
      id,
      await remote.get(username).catch(nullIf('refused')),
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

/** Books the listed users that moved, in full batches, and notes those that no config stands for. */
async function readListing(link: Link, remote: Panel, known: Map<string, Known>, unknown: UnknownUserList) {
  const lackingLinks = await linklessIds(link);
  const linkless: Known[] = [];
  const fallen: Found[] = [];
  const moved: Found[] = [];
  const book = async (count: number) =>
    fallen.push(...(await record(link, moved.splice(0, count), 'undecided')));
  try {
    for await (const page of remote.list()) {
      const strangers: RemoteUser[] = [];
      for (const user of page) {
        const config = known.get(user.username);
        if (!config) strangers.push(user);
        if (!config || wasListed(config)) continue;
        if (config.lastReading !== fingerprintOf(user)) moved.push([config.id, user]);
        if (user.subscriptionUrl === null && lackingLinks.has(config.id)) linkless.push(config);
        config.lastReading = undefined;
      }
      while (moved.length >= ROWS_PER_WRITE) await book(ROWS_PER_WRITE);
      await unknown.saw(strangers);
    }
  } finally {
    // What a listing showed before it broke off still counts.
    await book(moved.length);
  }
  return { fallen, linkless };
}

/** Reads every user by pages, writes only those that moved, and returns how many configs it found. */
export async function readPanel(link: Link): Promise<number> {
  const remote = await link.remote();
  const { version } = await remote.check();
  const services = await remote.services();
  link.beginPass();
  const known = await knownConfigs(link);
  const missing = await missingIds(link);
  const metered = await countMetered(link, MANY_METERED);
  const unknown = await new UnknownUserList(link.system, link.panelId).load();
  const { fallen, linkless } = await readListing(link, remote, known, unknown);

  // A listing skips users when others come and go between its pages, so only a direct answer means missing.
  const unlisted = [...known.values()].filter((config) => !wasListed(config));
  const lookedUp = await lookUpEach(
    remote,
    unlisted.filter(({ id }) => !missing.has(id) && !link.touched.has(id)),
  );
  for (const each of await record(link, lookedUp, 'undecided')) fallen.push(each);
  await record(link, fallen, fallsMeanRestore(fallen.length, metered) ? 'restore' : 'reset');

  await unknown.dropUnseen();
  await fetchLinks(
    link,
    remote,
    linkless.filter(({ id }) => !missing.has(id)),
  );
  await link.system.write((tx) => recordRead(tx, link.panelId, { version, services }));
  return known.size - unlisted.length + lookedUp.filter(([, user]) => user).length;
}
