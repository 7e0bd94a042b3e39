// Takes one reading of one user into the books.
import { isDeepStrictEqual } from 'node:util';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { RemoteUser } from '../../panels/adapter.ts';
import { sql } from '../../platform/store/sql.ts';
import { configs, configTarget, type Config } from '../configs/config.ts';
import type { Panel } from '../connections/panel.ts';
import { limitsOf } from '../homes/desired.ts';
import { homes, OFFLINE, VACATED, without, type Differences, type Placed } from '../homes/home.ts';
import { giveName, isOurs } from '../homes/identity.ts';
import { sidesOf } from '../homes/sides.ts';
import { endsLater } from '../links/grant.ts';
import type { PanelLink } from '../links/link.ts';
import type { Arrival } from '../links/marks.ts';
import { followLink } from '../links/membership.ts';
import { followAllowance } from './allowance.ts';
import { compareLimits, compareSwitch, followTerms } from './compare.ts';
import type { Intake, Rise } from './intake.ts';
import { counterOf, fingerprintOf, isWildRise, linkStampOf } from './reading.ts';

export interface Reading extends Placed {
  /** Null when the panel surely has no such user. */
  user: RemoteUser | null;
  arrival?: Arrival | undefined;
}

/** What a fall in a resettable counter is taken for. `undecided` leaves it until the pass has seen them all. */
export type Fall = 'reset' | 'restore' | 'undecided';

async function flagRestore(tx: Tx, config: Config, was: number, counter: number): Promise<void> {
  await audit(tx, {
    action: 'config_counter_fell',
    target: configTarget(config),
    reason: 'panel_restored',
    sentence: phrase('sync.counterFell', { username: config.username, was, counter }),
    meta: { before: { counter: was }, after: { counter } },
  });
}

async function riseOf({ tx, user, config, home }: Intake, fall: Fall): Promise<Rise> {
  if (user.unmetered) return { bytes: 0, held: 'unmetered' };
  if (home.counter === null || user.identity !== home.identity) return { bytes: 0, rebased: true };
  const [was, counter] = [home.counter, counterOf(user)];
  if (user.connectionId !== undefined) {
    return {
      bytes: user.connectionId === home.connectionId && counter >= was ? counter - was : user.usedBytes,
    };
  }
  if (counter >= was) return { bytes: counter - was };
  // A schedule resets many users at once, as a restore would, and so does a reseller who renews many.
  const isRenewed =
    home.marks !== null &&
    user.firstUseMs === null &&
    home.marks.seen.firstUseMs === null &&
    endsLater(user, home.marks.seen);
  if (user.lifetimeBytes === null && (fall === 'reset' || user.resetEvery || isRenewed))
    return { bytes: counter };
  if (user.lifetimeBytes === null && fall === 'undecided') return { bytes: 0, held: 'fall' };
  await flagRestore(tx, config, was, counter);
  return { bytes: 0, rebased: true };
}

function holdIfWild({ tx, panel, user, config, home, differences }: Intake, rise: Rise): Rise {
  if (!isWildRise(rise.bytes, tx.now - (panel.lastSyncAt ?? config.createdAt))) return rise;
  differences.counter = { bytes: rise.bytes, usedBytes: user.usedBytes + home.earlierBytes };
  return { bytes: 0, held: 'wild' };
}

async function noteDifferences(tx: Tx, { config, home }: Placed, differences: Differences) {
  // A rise that is held back goes on growing, which is no news.
  const [before, after] = [home.differences, differences].map((each) => ({
    ...each,
    counter: Boolean(each?.counter),
  }));
  if (isDeepStrictEqual(before, after)) return;
  await audit(tx, {
    action: 'config_differs',
    target: configTarget(config),
    sentence: differences.missing
      ? phrase('sync.userMissing', { username: config.username })
      : phrase('sync.userChanged', { username: config.username }),
    meta: differences,
  });
}

/** Mostly only the counters move, and a column that is left out costs no work on its indexes. */
function changesTo<Row>(row: Row, edited: Row): Partial<Row> {
  const changes: Partial<Row> = {};
  for (const field in edited) {
    const value = edited[field];
    const isSame =
      value === row[field] || (typeof value === 'object' && isDeepStrictEqual(value, row[field]));
    if (!isSame) changes[field] = value;
  }
  return changes;
}

async function markMissing(tx: Tx, { config, home }: Placed): Promise<void> {
  if (config.status === 'deleted') return tx.db.update(homes, home, VACATED);
  const differences = { missing: true } as const;
  await noteDifferences(tx, { config, home }, differences);
  // With no counter to follow, the books' own count stands.
  await tx.db.update(configs, config, { usedBytes: sidesOf(config, home).books.usedBytes });
  await tx.db.update(homes, home, { differences, lastReading: null, cut: false, ...OFFLINE });
}

async function followRename(tx: Tx, placed: Placed, username: string): Promise<void> {
  const { config, home } = placed;
  await audit(tx, {
    action: 'config_renamed',
    target: configTarget(config),
    reason: 'renamed_on_panel',
    sentence: phrase('sync.userRenamed', { from: config.username, to: username }),
    meta: { from: config.username, to: username },
  });
  await giveName(tx, placed, username);
  await tx.db.run(sql`DELETE FROM unknown_users WHERE panel_id = ${home.panelId} AND username = ${username}`);
}

/** The link, and whether the line is up. A failed ping says nothing of a line that has since moved. */
function copyPresence({ user, home }: Intake): void {
  const address = user.online?.address ?? null;
  home.unreachable &&= address === home.address;
  home.online = Boolean(user.online);
  home.address = address;
  const stamp = linkStampOf(user);
  if (user.subscriptionUrl === null || (stamp === home.linkStamp && home.subscriptionUrl)) return;
  home.subscriptionUrl = user.subscriptionUrl;
  home.linkStamp = stamp;
}

function interpret(intake: Intake, rise: Rise): void {
  const { user, config, home, differences } = intake;
  if (config.status === 'deleted' || home.buying) {
    config.usedBytes += rise.bytes;
    Object.assign(differences, without(home.differences, 'missing', 'counter', 'on'));
  } else {
    followTerms(intake);
    followAllowance(intake, rise);
    compareLimits(intake);
  }
  if (config.status === 'deleted') return;
  compareSwitch(intake);
  copyPresence(intake);
  if (!home.buying) home.cut = user.state === 'cut';
}

/** A missing user was created again, and the answer was lost. Only its job knows what it was given. */
async function isBeingCreated({ db }: Tx, { config, home }: Placed, user: RemoteUser): Promise<boolean> {
  if (!home.differences?.missing || user.identity === home.identity) return false;
  return db.exists(
    sql`SELECT 1 FROM jobs WHERE config_id = ${config.id} AND kind = 'create' AND state = 'waiting' AND sent`,
  );
}

const COUNTERS = new Set(['usedBytes', 'lifetimeBytes', 'counter', 'lastReading']);

/** `onlyCounted` says that nothing but the counters moved. */
export async function takeReading(
  tx: Tx,
  reading: Reading,
  panel: Panel,
  links: PanelLink[],
  fall: Fall,
): Promise<Rise & { onlyCounted: boolean }> {
  const { user } = reading;
  tx.effects.changed.add(reading.config.resellerId);
  if (!isOurs(tx, reading, user)) {
    await markMissing(tx, reading);
    return { bytes: 0, onlyCounted: false };
  }
  if (await isBeingCreated(tx, reading, user)) return { bytes: 0, onlyCounted: false };
  if (user.username !== reading.home.username) await followRename(tx, reading, user.username);

  const [config, home] = [{ ...reading.config }, { ...reading.home }];
  const confirmed = { ...(home.confirmed ?? { enabled: user.state !== 'off', ...limitsOf(user) }) };
  const intake: Intake = { tx, panel, user, config, home, confirmed, differences: {} };
  const rise = holdIfWild(intake, await riseOf(intake, fall));
  interpret(intake, rise);
  if (links.length > 0) await followLink(intake, reading.home, rise, links, reading.arrival);

  config.lifetimeBytes += rise.bytes;
  home.confirmed = confirmed;
  home.differences = config.status === 'deleted' ? null : without(intake.differences);
  const mustLookAgain = rise.held === 'fall' || home.buying || (home.earlierBytes > 0 && config.resetEvery);
  home.lastReading = mustLookAgain ? null : fingerprintOf(user);
  if (!rise.held) {
    home.identity = user.identity;
    home.counter = counterOf(user);
    home.connectionId = user.connectionId ?? null;
  }
  if (home.differences) await noteDifferences(tx, reading, home.differences);
  const [sold, found] = [changesTo(reading.config, config), changesTo(reading.home, home)];
  await tx.db.update(configs, reading.config, sold);
  await tx.db.update(homes, reading.home, found);
  return { ...rise, onlyCounted: Object.keys({ ...sold, ...found }).every((field) => COUNTERS.has(field)) };
}
