import { configs, type Config, type PanelState } from '../configs/config.ts';
import { isOurs, wantedUser } from '../configs/desired.ts';
import { panels, type StoredPanel } from '../connections/connection.ts';
import type { Tx } from '../core/tx.ts';
import { PanelError } from '../panels/panel-error.ts';
import type { Panel, RemoteUser, WantedUser } from '../panels/panel.ts';
import { jobs, type Job } from './job.ts';

/** A job with what it is about, as they are inside one transaction. */
export interface Work {
  job: Job;
  config: Config;
  panel: StoredPanel;
}

/** One try at one job. It reads the panel before it writes, so repeating it after any break is safe. */
export interface Attempt {
  remote: Panel;
  username: string;
  newUsername: string | null;
  /** Waits for this panel's turn to take another change. */
  pace: () => Promise<void>;
  /** One transaction. Gives undefined if the job was cancelled meanwhile. */
  step: <Result>(work: (tx: Tx, work: Work) => Promise<Result>) => Promise<Result | undefined>;
}

/** Stores that `state` is about to go out, before it does. */
export async function prepareToSend(
  tx: Tx,
  { job, config, panel }: Work,
  state: PanelState,
): Promise<WantedUser> {
  await tx.db.update(jobs, job, { sent: true });
  await tx.db.update(configs, config, { requested: state });
  // Switched off on the panel by hand, it stays off until the operator decides.
  return {
    ...wantedUser(tx, config, panel, state, { ...job.terms }),
    enabled: state.enabled && !config.differences?.off,
  };
}

export async function sendUpdate({ remote, pace }: Attempt, wanted: WantedUser): Promise<RemoteUser> {
  await pace();
  const user = await remote.update(wanted);
  if (!wanted.enabled && user.state === 'on') {
    throw new PanelError('faulted', 'The panel accepted the change but left the user on.');
  }
  return user;
}

/** The panel answered, so what was requested is now what it last confirmed. */
export async function confirmRequest(tx: Tx, config: Config): Promise<void> {
  await tx.db.update(configs, config, { confirmed: config.requested ?? config.confirmed, requested: null });
}

export function requireOurs(tx: Tx, config: Config, user: RemoteUser | null): RemoteUser {
  if (isOurs(tx, config, user)) return user;
  throw new PanelError('refused', `The panel no longer has the user ${config.username}.`);
}

export async function workOf(tx: Tx, job: Job): Promise<Work> {
  return { job, config: await tx.db.get(configs, job.configId), panel: await tx.db.get(panels, job.panelId) };
}
