import type { MemoryPanel } from '../../main/panels/memory/memory-panel.ts';
import { PanelError, type PanelFailure } from '../../main/panels/panel-error.ts';
import type { Panel, RemoteUser } from '../../main/panels/panel.ts';
import type { Model } from './model.ts';

export interface Fault {
  failure: PanelFailure;
  /** The panel does the work, and only its answer is lost. */
  acts: boolean;
}

export const faults = {
  'timeout before': { failure: 'unreachable', acts: false },
  'timeout after': { failure: 'unreachable', acts: true },
  '5xx before': { failure: 'faulted', acts: false },
  '5xx after': { failure: 'faulted', acts: true },
  'rejected login': { failure: 'unauthorized', acts: false },
  refusal: { failure: 'refused', acts: false },
} satisfies Record<string, Fault>;

export interface Network {
  /** Decides what becomes of a request. */
  send(isWrite: boolean): Promise<Fault | undefined>;
  /** Whatever happens while an answer is on its way back. */
  meanwhile(): Promise<void>;
}

/** The app's line to a panel. The model hears of what the panel really did, whatever the app is told. */
export function faultyPanel(panel: MemoryPanel, network: Network, model: Model): Panel {
  async function request<Result>(work: () => Promise<Result>, writesTo?: string): Promise<Result> {
    const fault = await network.send(writesTo !== undefined);
    const error = fault && new PanelError(fault.failure, `Simulated: ${fault.failure}.`);
    if (writesTo && fault?.failure === 'refused') model.named(writesTo).mayLosePurchases = true;
    if (error && !fault.acts) throw error;
    const result = await work();
    const user = writesTo && panel.users.get(writesTo);
    if (user) model.sawOnPanel(user);
    await network.meanwhile();
    if (error) throw error;
    return result;
  }

  return {
    check: () => request(() => panel.check()),
    services: () => request(() => panel.services()),
    get: (username) => request(() => panel.get(username)),
    create: (wanted) => request(() => panel.create(wanted), wanted.username),
    update: (wanted) => request(() => panel.update(wanted), wanted.username),
    revoke: (username) => request(() => panel.revoke(username), username),
    remove: (username) => request(() => panel.remove(username), username),
    resetUsage: (username) =>
      request(async () => {
        await panel.resetUsage(username);
        model.named(username).resetsOnPanel++;
      }, username),
    async *list() {
      const names = [...panel.users.keys()];
      for (let start = 0; start < names.length; start += 3) {
        const page = () => Promise.all(names.slice(start, start + 3).map((name) => panel.get(name)));
        yield (await request(page)).filter((user): user is RemoteUser => user !== null);
      }
    },
    close: () => panel.close(),
  };
}
