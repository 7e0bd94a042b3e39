import { formatBytes } from '../../contract/bytes.ts';
import { audit } from '../audit/audit.ts';
import { configs, configTarget, type Config, type Differences } from '../configs/config.ts';
import { isOurs } from '../configs/desired.ts';
import { enforce } from '../configs/enforce.ts';
import type { Tx } from '../core/tx.ts';
import type { RemoteUser } from '../panels/panel.ts';
import { sql } from '../store/sql.ts';
import { bookUsage, type Usage } from './usage.ts';
import { compare, counterOf, fingerprintOf } from './reading.ts';

export interface Reading {
  config: Config;
  /** Null when the panel surely has no user of that name. */
  user: RemoteUser | null;
}

/** What a fall in a resettable counter is taken for. `undecided` leaves it until the pass has seen them all. */
export type Fall = 'reset' | 'restore' | 'undecided';

async function flagRestore(tx: Tx, config: Config, was: number, counter: number): Promise<void> {
  await audit(tx, {
    action: 'config_counter_fell',
    target: configTarget(config),
    reason: 'panel_restored',
    sentence: `The counter of ${config.username} fell from ${formatBytes(was)} to ${formatBytes(counter)}, as after a restore. Nothing was booked`,
    meta: { before: { counter: was }, after: { counter } },
  });
}

/** The bytes to book, or null while a fall is undecided. */
async function increaseOf(tx: Tx, config: Config, user: RemoteUser, fall: Fall): Promise<number | null> {
  if (user.unmetered) return 0;
  const counter = counterOf(user);
  const was = config.counter ?? counter;
  if (user.connectionId !== undefined && config.counter !== null) {
    return user.connectionId === config.connectionId && counter >= was ? counter - was : user.usedBytes;
  }
  if (counter >= was) return counter - was;
  if (user.lifetimeBytes === null && fall !== 'restore') return fall === 'reset' ? counter : null;
  await flagRestore(tx, config, was, counter);
  return 0;
}

async function noteDifferences(tx: Tx, config: Config, differences: Differences | null): Promise<void> {
  if (!differences || JSON.stringify(differences) === JSON.stringify(config.differences)) return;
  await audit(tx, {
    action: 'config_differs',
    target: configTarget(config),
    sentence: `${config.username} ${differences.missing ? 'is missing from' : 'was changed on'} its panel`,
    meta: differences,
  });
}

/** A failed ping says nothing of a line that has since gone offline or moved to another address. */
function presenceOf(config: Config, online: RemoteUser['online']) {
  const address = online?.address ?? null;
  return { online: Boolean(online), address, unreachable: config.unreachable && address === config.address };
}

/** Mostly only the counters move, and a column that is left out costs no work on its indexes. */
function updateChanged(tx: Tx, config: Config, values: Partial<Config>): Promise<void> {
  const changes: Partial<Config> = {};
  for (const [field, value] of Object.entries(values)) {
    if (value !== Reflect.get(config, field)) Reflect.set(changes, field, value);
  }
  return tx.db.update(configs, config, changes);
}

async function record(tx: Tx, { config, user }: Reading, fall: Fall): Promise<number | null> {
  const isDeleted = config.status === 'deleted';
  tx.effects.changed.add(config.resellerId);
  if (!isOurs(tx, config, user)) {
    const differences = isDeleted ? null : ({ missing: true } as const);
    await noteDifferences(tx, config, differences);
    await tx.db.update(configs, config, { differences, lastReading: null, ...presenceOf(config, null) });
    return 0;
  }

  const bytes = await increaseOf(tx, config, user, fall);
  const { confirmed, differences } = isDeleted ? config : compare(config, user);
  await noteDifferences(tx, config, differences);
  await updateChanged(tx, config, {
    confirmed,
    differences,
    remoteIdentity: user.identity,
    connectionId: user.connectionId,
    ...presenceOf(config, isDeleted ? null : user.online),
    cutByPanel: user.state === 'cut',
    subscriptionUrl: isDeleted ? null : (user.subscriptionUrl ?? config.subscriptionUrl),
    lastReading: bytes === null ? null : fingerprintOf(user),
    counter: bytes === null || user.unmetered ? config.counter : counterOf(user),
    // What an adopted user had used counts toward its own limit, and toward nothing else.
    usedBytes: config.counter === null ? user.usedBytes : config.usedBytes + (bytes ?? 0),
    lifetimeBytes: config.lifetimeBytes + (bytes ?? 0),
  });
  return bytes;
}

/** Books usage and differences, leaves each `config` up to date, and returns the undecided falls. */
export async function meter(tx: Tx, readings: Reading[], fall: Fall): Promise<Reading[]> {
  const undecided: Reading[] = [];
  const usages: Usage[] = [];
  for (const reading of readings) {
    const bytes = await record(tx, reading, fall);
    if (bytes === null) undecided.push(reading);
    else if (bytes > 0) usages.push({ config: reading.config, bytes });
  }
  const quotaRanOut = await bookUsage(tx, usages);
  if (quotaRanOut)
    await reload(
      tx,
      readings.map(({ config }) => config),
    );
  return undecided;
}

/** Takes what a panel says into the books, and enforces what follows from it. */
export async function observe(tx: Tx, readings: Reading[], fall: Fall): Promise<Reading[]> {
  const undecided = await meter(tx, readings, fall);
  await enforce(
    tx,
    readings.map(({ config }) => config),
  );
  return undecided;
}

async function reload(tx: Tx, rows: Config[]): Promise<void> {
  const byId = new Map(rows.map((row) => [row.id, row]));
  for (const fresh of await tx.db.select(configs, sql`id IN ${[...byId.keys()]}`)) {
    Object.assign(byId.get(fresh.id) ?? {}, fresh);
  }
}
