import { SECOND } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Services, Transactor } from '../../kernel/tx.ts';
import type { PanelAdapter } from '../../panels/adapter.ts';
import { PanelError } from '../../panels/panel-error.ts';
import type { Clock } from '../../platform/clock.ts';
import { connectionOf, kindOf, panels } from '../connections/panel.ts';
import { markPanelDown } from './health.ts';

/** Spaces the changes to one panel evenly. They take turns in order, except that urgent ones go ahead. */
class ChangePacer {
  changesPerSecond = 1;
  readonly #clock: Pick<Clock, 'now' | 'sleep'>;
  readonly #urgent: (() => void)[] = [];
  readonly #usual: (() => void)[] = [];
  #lastChangeAt = -Infinity;
  #isRunning = false;

  constructor(clock: Pick<Clock, 'now' | 'sleep'>) {
    this.#clock = clock;
  }

  turn(urgent: boolean): Promise<void> {
    const turn = new Promise<void>((resolve) => (urgent ? this.#urgent : this.#usual).push(resolve));
    if (!this.#isRunning) void this.#run();
    return turn;
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    while (this.#urgent.length + this.#usual.length > 0) {
      const gap = Math.ceil(SECOND / this.changesPerSecond);
      await this.#clock.sleep(Math.min(this.#lastChangeAt + gap - this.#clock.now(), gap));
      this.#lastChangeAt = this.#clock.now();
      (this.#urgent.shift() ?? this.#usual.shift())?.();
    }
    this.#isRunning = false;
  }
}

/** One login to one panel, shared by its changes and its readings. */
export class PanelSession {
  readonly panelId: number;
  readonly system: Transactor;
  readonly services: Services;
  readonly pace: ChangePacer;
  stopped = false;
  /** After a start or a sleep, switches wait for the first reading, which may show another copy of the books. */
  holdsSwitches = false;
  /** Homes that a job has read since the current pass began. The pass's own reading may be older. */
  touched = new Set<number>();

  readonly #changing = new Set<number>();
  readonly #sleepers = new Set<() => void>();
  #open: { signature: string; remote: PanelAdapter } | null = null;

  constructor(panelId: number, system: Transactor, services: Services) {
    this.panelId = panelId;
    this.system = system;
    this.services = services;
    this.pace = new ChangePacer({ now: () => services.clock.now(), sleep: (ms) => this.sleep(ms) });
  }

  /** The same connection for as long as the owner leaves its settings alone. */
  async remote(): Promise<PanelAdapter> {
    const stored = await this.system.read((tx) => {
      this.pace.changesPerSecond = tx.settings['panel.changes_per_second'];
      return tx.db.get(panels, this.panelId);
    });
    if (this.stopped) throw new PanelError('unreachable', phrase('sync.closing'));
    const { url, username, fingerprint, sealedPassword, sealedProxyUrl } = stored;
    const signature = JSON.stringify([url, username, fingerprint, sealedPassword, sealedProxyUrl]);
    if (this.#open?.signature === signature) return this.#open.remote;

    const connection = connectionOf(this.services, stored);
    if (!connection) throw new PanelError('unauthorized', phrase('sync.passwordNeeded'));
    const remote = kindOf(this.services, stored.kind).connect(connection, { clock: this.services.clock });
    void this.#open?.remote.close();
    this.#open = { signature, remote };
    return remote;
  }

  async changing(homeId: number, work: (remote: PanelAdapter) => Promise<void>): Promise<void> {
    this.#changing.add(homeId);
    this.touched.add(homeId);
    try {
      await work(await this.remote());
    } finally {
      this.#changing.delete(homeId);
    }
  }

  beginPass(): void {
    this.touched = new Set(this.#changing);
  }

  /** Ends early when the session stops. */
  async sleep(ms: number): Promise<void> {
    if (ms <= 0 || this.stopped) return;
    await new Promise<void>((resolve) => {
      const wake = () => {
        this.#sleepers.delete(wake);
        resolve();
      };
      this.#sleepers.add(wake);
      void this.services.clock.sleep(ms).then(wake);
    });
  }

  /** Turns any error into a panel error. Our own faults become `faulted` (outcome unknown), so no hold is released. */
  explain(error: unknown): PanelError {
    if (error instanceof PanelError) return error;
    if (error instanceof Refusal) return new PanelError('faulted', error.phrase);
    this.services.log.error({ error, panelId: this.panelId }, 'Working on a panel failed');
    return new PanelError('faulted', phrase('app.internalError'));
  }

  /** Tells a panel that is down from one request that failed. */
  async outageBehind(error: PanelError): Promise<PanelError | undefined> {
    if (error.failure === 'unauthorized') return error;
    if (error.failure !== 'unreachable') return undefined;
    try {
      await (await this.remote()).check();
      return undefined;
    } catch (thrown) {
      return this.explain(thrown);
    }
  }

  async markDown(error: PanelError): Promise<void> {
    if (!this.stopped) await this.system.write((tx) => markPanelDown(tx, this.panelId, error));
  }

  async stop(): Promise<void> {
    this.stopped = true;
    for (const wake of this.#sleepers) wake();
    await this.#open?.remote.close();
  }
}
