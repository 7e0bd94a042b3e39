import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { connectionOf, kindOf, panels } from '../connections/panel.ts';
import type { Services, Transactor } from '../../kernel/tx.ts';
import { PanelError } from '../../panels/panel-error.ts';
import type { PanelAdapter } from '../../panels/adapter.ts';
import { recordDown } from './health.ts';
import { Pace } from './pace.ts';

/** The line to one panel, which its changes and its readings share: one login, and one pace. */
export class PanelSession {
  readonly panelId: number;
  readonly system: Transactor;
  readonly services: Services;
  readonly pace: Pace;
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
    this.pace = new Pace({ now: () => services.clock.now(), sleep: (ms) => this.sleep(ms) });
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

  /** Ends early when the link stops. */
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

  /** A fault of our own counts as one whose outcome is unknown, so that no hold is released on it. */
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
    if (!this.stopped) await this.system.write((tx) => recordDown(tx, this.panelId, error));
  }

  async stop(): Promise<void> {
    this.stopped = true;
    for (const wake of this.#sleepers) wake();
    await this.#open?.remote.close();
  }
}
