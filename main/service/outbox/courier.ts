import { SECOND } from '../../../contract/dates.ts';
import { changeEachRow } from '../../kernel/short-turns.ts';
import type { PanelError } from '../../panels/panel-error.ts';
import { sql } from '../../platform/store/sql.ts';
import type { PanelSession } from '../sync/panel-session.ts';
import { workOf } from './attempt.ts';
import { backOff, ROUND, setAside } from './endings.ts';
import { dueBy, jobs, isSound } from './job.ts';
import { countFailure, giveRound } from './round.ts';

/** A waiting job, with what decides its turn. */
interface Waiting {
  id: number;
  homeId: number;
  resellerId: number | null;
  /** It switches a user off. */
  cutOff: boolean;
}

interface Queue {
  cutOff: boolean;
  jobs: Waiting[];
  running: number;
  /** Zero until it has had a turn. */
  servedAt: number;
}

/** So that a mass of cut-offs slows the other changes down, and does not stop them. */
const CUT_OFFS_IN_A_ROW = 5;

const keyOf = ({ resellerId, cutOff }: Waiting) => `${resellerId} ${cutOff}`;

/** Whose job goes next. Each owner has a queue of cut-offs and one of other changes. */
class Turns {
  readonly #queues = new Map<string, Queue>();
  readonly #busyHomes = new Set<number>();
  #turn = 0;
  #cutOffsInARow = 0;

  add(job: Waiting): void {
    const queue = this.#queues.get(keyOf(job)) ?? { cutOff: job.cutOff, jobs: [], running: 0, servedAt: 0 };
    this.#queues.set(keyOf(job), queue);
    queue.jobs.push(job);
  }

  /** The first job of a queue that was empty is `urgent`: it need not wait for those that are under way. */
  take(onlyUrgent: boolean): { job: Waiting; urgent: boolean } | undefined {
    const favoured = this.#cutOffsInARow < CUT_OFFS_IN_A_ROW;
    const queues = [...this.#queues.values()].filter(({ servedAt }) => !onlyUrgent || servedAt === 0);
    queues.sort(
      (a, b) => Number(b.cutOff === favoured) - Number(a.cutOff === favoured) || a.servedAt - b.servedAt,
    );
    for (const queue of queues) {
      const index = queue.jobs.findIndex(({ homeId }) => !this.#busyHomes.has(homeId));
      const [job] = index < 0 ? [] : queue.jobs.splice(index, 1);
      if (!job) continue;
      const urgent = queue.servedAt === 0;
      queue.servedAt = ++this.#turn;
      queue.running++;
      this.#cutOffsInARow = job.cutOff ? this.#cutOffsInARow + 1 : 0;
      this.#busyHomes.add(job.homeId);
      return { job, urgent };
    }
    return undefined;
  }

  finish(job: Waiting): void {
    this.#busyHomes.delete(job.homeId);
    const queue = this.#queues.get(keyOf(job));
    if (queue && --queue.running + queue.jobs.length === 0) this.#queues.delete(keyOf(job));
  }
}

const AT_ONCE = 4;
/** Jobs that sleep between two tries do not count as under way, up to this many. */
const IN_A_ROUND = 24;
const ROOM_FOR_URGENT = 4;
/** New jobs are noticed at once. Those whose wait has ended are looked for this often. */
const LOOK_AGAIN_AFTER = 5 * SECOND;

/**
 * One run through a panel's due changes, each of which gets one round of tries. Jobs that arrive meanwhile
 * take their turns too, but only switches prolong the run, so that whoever waits for it gets an answer.
 */
export class Courier {
  readonly #session: PanelSession;
  readonly #turns = new Turns();
  readonly #seen = new Set<number>();
  /** The run lasts until these have had their round. */
  readonly #owed = new Set<number>();
  readonly #rounds = new Set<Promise<void>>();
  #sleeping = 0;
  #lastId = 0;
  #lookedAt: number | null = null;
  #hasNews = false;
  #outage: PanelError | undefined;
  #failure: { thrown: unknown } | undefined;
  #wake = () => {};

  constructor(session: PanelSession) {
    this.#session = session;
  }

  /** A job was added. */
  nudge(): void {
    this.#hasNews = true;
    this.#wake();
  }

  async run(): Promise<void> {
    try {
      await this.#load();
      for (;;) {
        const woken = new Promise<void>((resolve) => (this.#wake = resolve));
        if (this.#hasNews || this.#isTimeToLook) await this.#load();
        this.#startRounds();
        if (this.#rounds.size === 0) break;
        await woken;
      }
    } finally {
      await Promise.all(this.#rounds);
    }
    if (this.#failure) throw this.#failure.thrown;
    if (this.#outage && !this.#session.stopped) await this.#giveUpForNow(this.#outage);
  }

  get #isTimeToLook(): boolean {
    return (
      this.#lookedAt === null ||
      Math.abs(this.#session.services.clock.now() - this.#lookedAt) >= LOOK_AGAIN_AFTER
    );
  }

  async #load(): Promise<void> {
    const session = this.#session;
    const isFirst = this.#lookedAt === null;
    const after = this.#isTimeToLook ? 0 : this.#lastId;
    if (after === 0) this.#lookedAt = session.services.clock.now();
    this.#hasNews = false;
    if (session.stopped) return;
    const found = await session.system.read((tx) =>
      tx.db.all<Waiting & { isSwitch: boolean }>(
        sql`SELECT j.id, h.id AS home_id, c.reseller_id, j.kind = 'align' AS is_switch,
            j.kind = 'align' AND c.status <> 'active' AS cut_off
          FROM jobs j JOIN configs c ON c.id = j.config_id
            JOIN homes h ON h.config_id = j.config_id AND h.panel_id = j.panel_id
          WHERE j.id > ${after} AND j.panel_id = ${session.panelId} AND j.state = 'waiting' AND j.due_at <= ${tx.now}
          ORDER BY j.id`,
        { flags: ['cutOff', 'isSwitch'] },
      ),
    );
    for (const job of found) {
      this.#lastId = Math.max(this.#lastId, job.id);
      if (this.#seen.has(job.id) || (job.isSwitch && session.holdsSwitches)) continue;
      this.#seen.add(job.id);
      this.#turns.add(job);
      if (isFirst || job.isSwitch) this.#owed.add(job.id);
    }
  }

  #startRounds(): void {
    while (this.#owed.size > 0 && !this.#outage && !this.#failure && !this.#session.stopped) {
      const beyond = Math.max(this.#rounds.size - this.#sleeping - AT_ONCE, this.#rounds.size - IN_A_ROUND);
      const next = beyond < ROOM_FOR_URGENT ? this.#turns.take(beyond >= 0) : undefined;
      if (!next) return;
      const round = this.#giveRound(next.job, next.urgent).finally(() => {
        this.#rounds.delete(round);
        this.#wake();
      });
      this.#rounds.add(round);
    }
  }

  async #giveRound(job: Waiting, urgent: boolean): Promise<void> {
    const sleep = async (ms: number) => {
      this.#sleeping++;
      this.#wake();
      await this.#session.sleep(ms);
      this.#sleeping--;
    };
    try {
      await giveRound(this.#session, job.id, urgent, { sleep, tried: (outage) => (this.#outage = outage) });
    } catch (thrown) {
      this.#failure ??= { thrown };
    }
    this.#owed.delete(job.id);
    this.#turns.finish(job);
  }

  /** The panel is down, so the jobs that have not been tried count as failed too. */
  async #giveUpForNow(outage: PanelError): Promise<void> {
    const { system, panelId, services } = this.#session;
    await this.#session.markDown(outage);
    await changeEachRow(
      system,
      jobs,
      sql`panel_id = ${panelId} AND ${dueBy(services.clock.now())}`,
      async (tx, job) => {
        if (!isSound(job)) return setAside(tx, job);
        await countFailure(tx, job, outage, ROUND.length);
        await backOff(tx, await workOf(tx, job));
      },
    );
  }
}
