import { Refusal } from '../../../contract/errors.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { Services, Transactor } from '../../kernel/tx.ts';
import { OneAtATime } from '../../platform/one-at-a-time.ts';
import type { Lease, Peers } from '../../platform/store/peers.ts';
import { sql } from '../../platform/store/sql.ts';
import { enforceTime } from '../configs/sweeps.ts';
import { panels } from '../connections/panel.ts';
import { Courier } from '../outbox/courier.ts';
import { readAfterRestore, type Quarantine } from './after-restore.ts';
import { PanelSession } from './panel-session.ts';
import { readPanel } from './pass.ts';
import { checkWan } from './wan-check.ts';

export interface PassResult {
  read: number;
  error: Phrase | null;
}

/** All the work on one panel. Each panel has its own lane, so a dead one delays no other. */
export class Lane {
  readonly deliveries = new OneAtATime(async () => {
    if (this.#isHeld) return;
    const courier = (this.#courier = new Courier(this.#session));
    await this.#leased(() => courier.run());
  });
  readonly passes = new OneAtATime(async () => {
    const result = await this.#leased(() => this.#pass()).finally(
      () => (this.#session.holdsSwitches = false),
    );
    return result ?? { read: 0, error: phrase('sync.closing') };
  });
  lastPassAt = -Infinity;
  readonly #session: PanelSession;
  readonly #peers: Peers;
  readonly #leases = new Set<Lease>();
  readonly #quarantine: Quarantine;
  #courier: Courier | undefined;

  constructor(panelId: number, system: Transactor, services: Services, peers: Peers, quarantine: Quarantine) {
    this.#peers = peers;
    this.#quarantine = quarantine;
    const write: Transactor['write'] = (work) =>
      system.write((tx) => {
        // Without the lease, another process may have stored newer readings, and we must not write over them.
        if ([...this.#leases].some(({ lost }) => lost))
          throw new Refusal('storage', phrase('sync.databaseLost'));
        return work(tx);
      });
    this.#session = new PanelSession(panelId, { read: system.read, write }, services);
  }

  get #isHeld(): boolean {
    return this.#quarantine.holds(this.#session.panelId);
  }

  /** One round of tries, after the reading that restored books owe the panel. */
  async deliver(): Promise<void> {
    if (this.#isHeld) await this.passes.run();
    await this.deliveries.run();
  }

  /** A change was queued. A run that is under way gives it its turn too. */
  deliverSoon(): Promise<void> {
    this.#courier?.nudge();
    return this.deliveries.run();
  }

  /** A pass that someone waits for. Changes go first, unless they are on their way, so that it shows them done. */
  async deliverAndRead(): Promise<PassResult> {
    if (!this.deliveries.busy) {
      await this.#endBackoffs();
      this.#session.holdsSwitches ||= this.lastPassAt === -Infinity;
      await this.deliveries.run();
    }
    return this.passes.run();
  }

  /** A pass of the timer's, which never waits for changes. */
  async readAndDeliver(): Promise<void> {
    this.#session.holdsSwitches ||= this.lastPassAt === -Infinity;
    await this.passes.run();
    await this.#endBackoffs();
    await this.deliverSoon();
  }

  /** True for a panel that is marked down although its queue has just emptied. */
  async seemsBack(): Promise<boolean> {
    const { system, panelId } = this.#session;
    return system.read(async ({ db }) => {
      const { downSince } = await db.get(panels, panelId);
      return (
        downSince !== null &&
        !(await db.exists(sql`SELECT 1 FROM jobs WHERE panel_id = ${panelId} AND state = 'waiting'`))
      );
    });
  }

  async stop(): Promise<void> {
    await this.#session.stop();
    await Promise.all([this.deliveries.idle(), this.passes.idle()]);
  }

  /** One process at a time works on a panel. The lease is kept in sight, as losing it must stop our writes. */
  #leased<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    const session = this.#session;
    return this.#peers.alone(
      `panel ${session.panelId}`,
      () => session.stopped,
      (lease) => {
        this.#leases.add(lease);
        return work().finally(() => this.#leases.delete(lease));
      },
    );
  }

  #endBackoffs(): Promise<void> {
    const { system, panelId } = this.#session;
    return system.write(async ({ db }) => {
      const backedOff = sql`panel_id = ${panelId} AND state = 'waiting' AND due_at > 0`;
      if (await db.exists(sql`SELECT 1 FROM jobs WHERE ${backedOff}`)) {
        await db.run(sql`UPDATE jobs SET due_at = 0 WHERE ${backedOff}`);
      }
    });
  }

  async #pass(): Promise<PassResult> {
    const session = this.#session;
    this.lastPassAt = session.services.clock.now();
    const result: PassResult = { read: 0, error: null };
    try {
      result.read = await (this.#isHeld ? readAfterRestore(session, this.#quarantine) : readPanel(session));
      await checkWan(session);
    } catch (thrown) {
      const error = session.explain(thrown);
      result.error = error.phrase;
      await session.markDown(error);
    }
    if (!session.stopped) await enforceTime(session.system);
    return result;
  }
}
