import type { Tx } from '../../kernel/tx.ts';
import type { RemoteUser } from '../../panels/adapter.ts';
import type { Config } from '../configs/config.ts';
import type { Panel } from '../connections/panel.ts';
import type { Differences, Home, PanelState } from '../homes/home.ts';

/** One reading of one user while it is taken in. Each step edits these copies, and what changed is then stored. */
export interface Intake {
  readonly tx: Tx;
  readonly panel: Panel;
  readonly user: RemoteUser;
  readonly config: Config;
  readonly home: Home;
  readonly confirmed: PanelState;
  /** Those of this reading. `home` still has those of the last one. */
  readonly differences: Differences;
}

/** What a reading adds to the lifetime meter. */
export interface Rise {
  bytes: number;
  /** The counter is another user's or went back in time, so a fall in the usage is no reset. */
  rebased?: true;
  /** The counter stays where it was: its fall is undecided, its rise is wild, or the panel sent none. */
  held?: 'fall' | 'wild' | 'unmetered';
}
