import { setMaxListeners } from 'node:events';
import { DAY, MINUTE, SECOND } from '../../../contract/dates.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { OpenBooks } from '../../kernel/feature.ts';
import type { Services, Transactor, Tx } from '../../kernel/tx.ts';
import { OneAtATime } from '../../platform/one-at-a-time.ts';
import type { Peers } from '../../platform/store/peers.ts';
import { sql } from '../../platform/store/sql.ts';
import { attempt, sentThrough, TEST_TOPIC } from './attempt.ts';
import type { SendLimits } from './carriers/carrier.ts';
import { endWaiting, type Message } from './message.ts';
import { readInvitations } from './notices/telegram-chats.ts';
import { sweepAll } from './notices/watches.ts';

const SWEEP_EVERY = MINUTE;
const READ_BOT_EVERY = 15 * SECOND;
const KEPT_IN_LOG = 90 * DAY;

type SenderKey = Pick<Message, 'channel' | 'senderId'>;

/** A test is sent by the call that asked for it. */
const dueBy = (time: number) => sql`state = 'waiting' AND due_at <= ${time} AND topic <> ${TEST_TOPIC}`;

async function tidy(tx: Tx): Promise<void> {
  const late = sql`expires_at <= ${tx.now}`;
  await endWaiting(tx, sql`${late} AND in_doubt`, 'unknown', phrase('messaging.tooOldInDoubt'));
  await endWaiting(tx, late, 'failed', phrase('messaging.tooOld'));
  const old = sql`messages WHERE created_at < ${tx.now - KEPT_IN_LOG} AND state <> 'waiting'`;
  if (await tx.db.exists(sql`SELECT 1 FROM ${old}`)) await tx.db.run(sql`DELETE FROM ${old}`);
}

/** Finds the notices that are due and sends what waits. Each gateway and webhook has a queue, so a dead one delays no other. */
export class PostOffice {
  readonly #system: Transactor;
  readonly #services: Services;
  readonly #peers: Peers;
  /** Null for books that never send. */
  readonly #limits: SendLimits | null;
  readonly #closing = new AbortController();
  readonly #queues = new Map<string, OneAtATime<void>>();
  readonly #tests = new Set<Promise<unknown>>();
  readonly #bot = this.#newQueue('bot', () => this.#readBot());
  #sweptAt = -Infinity;
  #botReadAt = -Infinity;

  constructor({ system, services, store }: OpenBooks) {
    this.#peers = store.peers;
    this.#system = system;
    this.#services = services;
    this.#limits = services.messaging ? { ...services.messaging, closing: this.#closing.signal } : null;
    setMaxListeners(0, this.#closing.signal);
  }

  /** For the timer: starts what is due and is not running yet. */
  async tick(): Promise<void> {
    if (!this.#limits) return;
    const now = this.#services.clock.now();
    const idle = async () => (await this.#dueQueues()).filter((queue) => !queue.busy);
    // Sweep before sending, so that notices which are out of date are cancelled first.
    if (Math.abs(now - this.#sweptAt) >= SWEEP_EVERY || (await idle()).length > 0) await this.#sweep();
    const work = await idle();
    if (Math.abs(now - this.#botReadAt) >= READ_BOT_EVERY && !this.#bot.busy) work.push(this.#bot);
    await Promise.all(work.map((each) => each.run()));
  }

  /** Gives everything that is due one try, and waits for it. */
  async round(): Promise<void> {
    if (!this.#limits) return;
    await this.#bot.run();
    await this.#sweep();
    await Promise.all((await this.#dueQueues()).map((queue) => queue.run()));
  }

  /** Tries one message now, ahead of its queue. */
  async sendNow(id: number): Promise<void> {
    if (!this.#limits) return;
    const sending = attempt(this.#system, sql`id = ${id}`, this.#limits);
    this.#tests.add(sending);
    await sending.finally(() => this.#tests.delete(sending));
  }

  async stop(): Promise<void> {
    this.#closing.abort();
    const running = [this.#bot, ...this.#queues.values()].map((each) => each.idle());
    await Promise.allSettled([...running, ...this.#tests]);
  }

  /** When several processes share the books, only one at a time works on a queue. */
  #newQueue(name: string, work: () => Promise<void>): OneAtATime<void> {
    return new OneAtATime(() =>
      this.#peers.alone(`messages ${name}`, () => this.#closing.signal.aborted, work),
    );
  }

  async #sweep(): Promise<void> {
    this.#sweptAt = this.#services.clock.now();
    await sweepAll(this.#system, this.#closing.signal);
    await this.#system.write(tidy);
  }

  async #readBot(): Promise<void> {
    this.#botReadAt = this.#services.clock.now();
    if (this.#limits && !this.#closing.signal.aborted) await readInvitations(this.#system, this.#limits);
  }

  async #dueQueues(): Promise<OneAtATime<void>[]> {
    const due = await this.#system.read((tx) =>
      tx.db.all<SenderKey>(sql`SELECT DISTINCT channel, sender_id FROM messages WHERE ${dueBy(tx.now)}`),
    );
    return due.map((each) => {
      const key = `${each.channel} ${each.senderId}`;
      let queue = this.#queues.get(key);
      if (!queue) this.#queues.set(key, (queue = this.#newQueue(key, () => this.#drain(each))));
      return queue;
    });
  }

  async #drain(sender: SenderKey): Promise<void> {
    const { clock } = this.#services;
    // Someone is waiting for a sealed text, such as a reset link, so those go first.
    const next = sql`${sentThrough(sender)} AND ${dueBy(clock.now())} ORDER BY sealed_body IS NULL, id`;
    while (this.#limits && !this.#closing.signal.aborted) {
      const pause = await attempt(this.#system, next, this.#limits);
      if (pause === undefined) return;
      if (pause > 0) await clock.sleep(pause);
    }
  }
}
