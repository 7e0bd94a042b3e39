import { MINUTE, SECOND } from '../../contract/dates.ts';
import { enforceTime } from '../configs/sweeps.ts';
import { panels } from '../connections/connection.ts';
import { OneAtATime } from '../core/one-at-a-time.ts';
import type { Effects, Services, Transactor } from '../core/tx.ts';
import { PostOffice } from '../messages/post-office.ts';
import { dueBy } from '../outbox/job.ts';
import type { Peers } from '../store/peers.ts';
import { sql } from '../store/sql.ts';
import { noQuarantine, type Quarantine } from './after-restore.ts';
import { Lane, type PassResult } from './lane.ts';

/** How often the time is compared with what is due. So a sleep or a changed clock needs no special case. */
const TICK = 5 * SECOND;

/** Keeps the panels in line with the books: delivers changes, reads usage and ends what has expired. */
export class Sync {
  readonly post: PostOffice;
  readonly #system: Transactor;
  readonly #services: Services;
  readonly #peers: Peers;
  readonly #quarantine: Quarantine;
  readonly #lanes = new Map<number, Lane>();
  readonly #ticks = new OneAtATime(() => this.#tick());
  #timer: NodeJS.Timeout | null = null;
  #stopped = false;

  constructor(system: Transactor, services: Services, peers: Peers, quarantine = noQuarantine) {
    this.#peers = peers;
    this.#quarantine = quarantine;
    this.#system = system;
    this.#services = services;
    this.post = new PostOffice(system, services, peers);
  }

  /** Unless `atOnce`, the first pass comes with the first tick. */
  start(atOnce = true): void {
    this.#timer ??= setInterval(() => this.#inBackground(this.#ticks.run()), TICK);
    if (atOnce) this.wake();
  }

  wake(): void {
    if (!this.#timer) return;
    for (const lane of this.#lanes.values()) lane.lastPassAt = -Infinity;
    this.#inBackground(this.#ticks.run());
  }

  afterCommit({ deliver, read }: Effects): void {
    if (!this.#timer) return;
    for (const panelId of deliver) this.#inBackground(this.#lane(panelId).deliverSoon());
    for (const panelId of read) this.#inBackground(this.#lane(panelId).readAndDeliver());
  }

  /** Gives the changes that are due one round of tries. */
  async deliver(): Promise<void> {
    await Promise.all((await this.#panelsWithDueJobs()).map((id) => this.#lane(id).deliver()));
    // The timer sends messages, so that no call waits for a mail server.
    if (!this.#timer) await this.post.round();
  }

  /** Waits for no other panel. Calls made during a pass share the next one. */
  async pass(panelId: number): Promise<PassResult> {
    const lane = this.#lane(panelId);
    const result = await lane.deliverAndRead();
    await lane.deliverSoon();
    return result;
  }

  /** A pass over every panel, or one, and then a round for whatever that enforced. */
  async run(onlyPanelId?: number) {
    const chosen = (await this.#panels()).filter(({ id }) => id === (onlyPanelId ?? id));
    const results = await Promise.all(
      chosen.map(async ({ id, name }) => ({ id, name, ...(await this.pass(id)) })),
    );
    await enforceTime(this.#system);
    await this.deliver();
    return results;
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    if (this.#timer) clearInterval(this.#timer);
    this.#timer = null;
    await this.post.stop();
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
    this.#inBackground(this.post.tick());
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
