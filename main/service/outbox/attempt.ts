import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { PanelAdapter, RemoteUser, UserChange } from '../../panels/adapter.ts';
import { PanelError } from '../../panels/panel-error.ts';
import { sql } from '../../platform/store/sql.ts';
import { configs } from '../configs/config.ts';
import { panels, type Panel } from '../connections/panel.ts';
import { homes, type PanelState, type Placed } from '../homes/home.ts';
import { jobs, type Job, type SoundJob } from './job.ts';

/** A job with what it is about, as they are inside one transaction. */
export interface Work<Row extends Job = SoundJob> extends Placed {
  job: Row;
  panel: Panel;
}

/** One try at one job. It reads the panel before it writes, so repeating it after any break is safe. */
export interface Attempt {
  remote: PanelAdapter;
  newUsername: string | null;
  /** A fresh reading. The user may be someone else's, or have another name by now. */
  find: () => Promise<RemoteUser | null>;
  /** Waits for this panel's turn to take another change. */
  pace: () => Promise<void>;
  /** One transaction. Gives undefined if the job was cancelled meanwhile. */
  step: <Result>(work: (tx: Tx, work: Work) => Promise<Result>) => Promise<Result | undefined>;
}

/** Stores that `state` is about to go out, before it does. */
export async function prepareToSend(tx: Tx, { job, home }: Work, state: PanelState) {
  // A user that someone switched off on the panel stays off until the operator decides.
  // `requested` still says on, so that a later reading does not take that switch for ours.
  const isOff = home.differences?.off === true;
  await tx.db.update(jobs, job, { sent: true });
  await tx.db.update(homes, home, { requested: { ...state, enabled: state.enabled || isOff } });
  return { ...state, username: home.username, enabled: state.enabled && !isOff };
}

export async function sendUpdate({ remote, pace }: Attempt, change: UserChange): Promise<RemoteUser> {
  await pace();
  const user = await remote.update(change);
  if (!change.enabled && user.state === 'on') {
    throw new PanelError('faulted', phrase('outbox.userLeftOn'));
  }
  return user;
}

export async function workOf<Row extends Job>(tx: Tx, job: Row): Promise<Work<Row>> {
  const home = await tx.db.first(homes, sql`config_id = ${job.configId} AND panel_id = ${job.panelId}`);
  if (!home) throw new Error(`Job ${job.id} is for a panel that its config has no home on.`);
  return {
    job,
    home,
    config: await tx.db.get(configs, job.configId),
    panel: await tx.db.get(panels, job.panelId),
  };
}
