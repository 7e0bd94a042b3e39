import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { changeEachRow } from '../../kernel/short-turns.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { configs, configTarget, DELIVERED } from '../configs/config.ts';
import { enforceTime } from '../configs/sweeps.ts';
import { homes, VACATED, type Home } from '../homes/home.ts';
import { workOf } from '../outbox/attempt.ts';
import { jobs, type Job, isSound } from '../outbox/job.ts';
import { cancelWork } from '../outbox/manage.ts';
import type { PanelSession } from './panel-session.ts';
import { readPanel } from './pass.ts';

/** The panels that get no changes, as restored books have not read them yet. It is kept outside the books. */
export interface Quarantine {
  /** Jobs up to this one came with the backup. */
  lastJobId: number;
  holds(panelId: number): boolean;
  lift(panelId: number): Promise<void>;
}

export const noQuarantine: Quarantine = { lastJobId: 0, holds: () => false, lift: () => Promise.resolve() };

/** If the user is still there, someone may have wanted it since. The reading then lists it as unknown. */
async function forgetDeletion(tx: Tx, job: Job): Promise<void> {
  const { config, home, panel } = await workOf(tx, job);
  if (!home.present) return;
  await tx.db.delete(jobs, job);
  await tx.db.update(homes, home, VACATED);
  await audit(tx, {
    action: 'config_change_cancelled',
    target: configTarget(config),
    reason: 'books_restored',
    sentence: phrase('sync.deletionFromBackup', { username: config.username, panel: panel.name }),
  });
}

/** Sent now, an old renewal would undo a later one, and a second new link would cut the customer off. */
async function cancelIfOvertaken(tx: Tx, job: Job): Promise<void> {
  if (!isSound(job)) return;
  // Cancelling an earlier job may have ended this one too.
  if (!(await tx.db.first(jobs, sql`id = ${job.id}`))) return;
  const work = await workOf(tx, job);
  if (job.kind === 'new_link' || work.home.differences) await cancelWork(tx, work);
}

/** Turns a switch that the restored books would make into a difference for the operator to settle. */
async function listSwitch(tx: Tx, home: Home): Promise<void> {
  const config = await tx.db.get(configs, home.configId);
  const { confirmed, differences, cut } = home;
  const { reasons, username, status } = config;
  if (
    !DELIVERED.includes(status) ||
    !confirmed ||
    differences?.missing ||
    differences?.on ||
    differences?.off
  )
    return;
  if (confirmed.enabled === (reasons.length === 0) || cut) return;
  const found = confirmed.enabled ? ({ on: true } as const) : ({ off: true } as const);
  await tx.db.update(homes, home, {
    differences: { ...differences, ...found },
    confirmed: { ...confirmed, enabled: true },
    requested: null,
  });
  await tx.db.run(sql`DELETE FROM jobs WHERE config_id = ${config.id} AND kind = 'align'`);
  await audit(tx, {
    action: 'config_differs',
    target: configTarget(config),
    reason: 'books_restored',
    sentence: confirmed.enabled
      ? phrase('sync.leftOnAfterRestore', { username })
      : phrase('sync.leftOffAfterRestore', { username }),
    meta: found,
  });
}

/** Users sold after the backup still have their names, which are made of ids. New sales start above those. */
async function skipUsedIds({ db, book }: Tx, panelId: number): Promise<void> {
  const sold = await db.all<{ username: string }>(
    sql`SELECT username FROM unknown_users WHERE panel_id = ${panelId} AND note LIKE ${`%tallywire:${book.uid}:%`}`,
  );
  for (const [table, pattern] of [
    ['configs', /_cfg_(\d{1,9})$/],
    ['orders', /_order_(\d{1,9})_\d+$/],
  ] as const) {
    const used = sold.reduce(
      (most, { username }) => Math.max(most, Number(pattern.exec(username)?.[1] ?? 0)),
      0,
    );
    // Only SQLite files are ever restored.
    if (used <= (await db.number(sql`SELECT seq FROM sqlite_sequence WHERE name = ${table}`))) continue;
    await db.run(sql`DELETE FROM sqlite_sequence WHERE name = ${table}`);
    await db.run(sql`INSERT INTO sqlite_sequence (name, seq) VALUES ${[table, used]}`);
  }
}

/** The first reading of a panel after a restore. Each step can be repeated, so a break loses nothing. */
export async function readAfterRestore(session: PanelSession, quarantine: Quarantine): Promise<number> {
  const { panelId, system } = session;
  const stale = sql`panel_id = ${panelId} AND state = 'waiting' AND id <= ${quarantine.lastJobId}`;
  await changeEachRow(system, jobs, sql`${stale} AND kind = 'delete'`, forgetDeletion);
  const read = await readPanel(session);
  await changeEachRow(
    system,
    jobs,
    sql`${stale} AND kind IN ('terms', 'new_link') AND NOT cancelling`,
    cancelIfOvertaken,
  );
  // Configs may have expired since the backup was made.
  await enforceTime(system);
  await changeEachRow(system, homes, sql`panel_id = ${panelId} AND present`, listSwitch);
  await system.write((tx) => skipUsedIds(tx, panelId));
  await quarantine.lift(panelId);
  await system.write(async ({ effects }) => void effects.changed.add(null));
  return read;
}
