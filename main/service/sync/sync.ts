import { MINUTE } from '../../../contract/dates.ts';
import type { OpenBooks } from '../../kernel/feature.ts';
import type { Effects, Services, Transactor } from '../../kernel/tx.ts';
import { OneAtATime } from '../../platform/one-at-a-time.ts';
import type { Peers } from '../../platform/store/peers.ts';
import { sql } from '../../platform/store/sql.ts';
import { enforceTime } from '../configs/sweeps.ts';
import { panels } from '../connections/panel.ts';
import { dueBy } from '../outbox/job.ts';
import { noQuarantine, type Quarantine } from './after-restore.ts';
import { Lane, type PassResult } from './lane.ts';

/** Keeps the panels in line with the books: delivers changes, reads usage and ends what has expired. */
export class Sync {
  readonly #system: Transactor;
  readonly #services: Services;
  readonly #peers: Peers;
  readonly #quarantine: Quarantine;
  readonly #lanes = new Map<number, Lane>();
  readonly #ticks = new OneAtATime(() => this.#tick());
  #stopped = false;

  constructor({ system, services, store }: OpenBooks, quarantine = noQuarantine) {
    this.#peers = store.peers;
    this.#quarantine = quarantine;
    this.#system = system;
    this.#services = services;
  }

  /** Starts the passes and the deliveries that are due. */
  tick(): Promise<void> {
    return this.#ticks.run();
  }

  /** Makes every panel due. */
  wake(): Promise<void> {
    for (const lane of this.#lanes.values()) lane.lastPassAt = -Infinity;
    return this.tick();
  }

  /** Starts what a commit asked for. */
  follow({ deliver, read }: Effects): void {
    for (const panelId of deliver) this.#inBackground(this.#lane(panelId).deliverSoon());
    for (const panelId of read) this.#inBackground(this.#lane(panelId).readAndDeliver());
  }

  /** Gives the changes that are due one round of tries. */
  async deliver(): Promise<void> {
    await Promise.all((await this.#panelsWithDueJobs()).map((id) => this.#lane(id).deliver()));
  }

  /** Waits for no other panel. Calls made during a pass share the next one. */
  async pass(panelId: number): Promise<PassResult> {
    const lane = this.#lane(panelId);
    const result = await lane.deliverAndRead();
    await lane.deliverSoon();
    return result;
  }

  /** A pass over every panel, or one. */
  async run(onlyPanelId?: number) {
    const chosen = (await this.#panels()).filter(({ id }) => id === (onlyPanelId ?? id));
    const results = await Promise.all(
      chosen.map(async ({ id, name }) => ({ id, name, ...(await this.pass(id)) })),
    );
    await enforceTime(this.#system);
    return results;
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    await this.#ticks.idle();
    await Promise.all([...this.#lanes.values()].map((lane) => lane.stop()));
  }

  async #tick(): Promise<void> {
    const { interval, now } = await this.#system.read(async (tx) => ({
      interval: tx.settings['reseller.usage_sync_interval_minutes'] * MINUTE,
      now: tx.now,
    }));
    const isOld = (time: number | null) => Math.abs(now - (time ?? 0)) >= interval;
    for (const { id, lastSyncAt } of await this.#panels()) {
      const lane = this.#lane(id);
      // Another process may have read the panel since this one tried.
      const isDue = lane.lastPassAt === -Infinity || (isOld(lane.lastPassAt) && isOld(lastSyncAt));
      if (isDue && !lane.passes.busy) this.#inBackground(lane.readAndDeliver());
    }
    await enforceTime(this.#system);
    for (const id of await this.#panelsWithDueJobs()) {
      const lane = this.#lane(id);
      if (!lane.deliveries.busy) this.#inBackground(this.#retry(lane));
    }
  }

  async #retry(lane: Lane): Promise<void> {
    await lane.deliveries.run();
    if (!this.#stopped && (await lane.seemsBack())) await lane.passes.run();
  }

  #panels() {
    return this.#system.read((tx) => tx.db.select(panels, sql`removed_at IS NULL ORDER BY id`));
  }

  async #panelsWithDueJobs(): Promise<number[]> {
    const rows = await this.#system.read((tx) =>
      tx.db.all<{ panelId: number }>(sql`SELECT DISTINCT panel_id FROM jobs WHERE ${dueBy(tx.now)}`),
    );
    return rows.map(({ panelId }) => panelId);
  }

  #lane(panelId: number): Lane {
    let lane = this.#lanes.get(panelId);
    if (!lane) {
      this.#lanes.set(
        panelId,
        (lane = new Lane(panelId, this.#system, this.#services, this.#peers, this.#quarantine)),
      );
      if (this.#stopped) void lane.stop();
    }
    return lane;
  }

  #inBackground(work: Promise<unknown>): void {
    work.catch((error: unknown) => {
      if (!this.#stopped) this.#services.log.error({ error }, 'Background sync failed');
    });
  }
}
