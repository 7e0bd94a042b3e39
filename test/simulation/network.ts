import type { PanelFailure } from '../../main/panels/panel-error.ts';
import type { Panel, RemoteUser } from '../../main/panels/panel.ts';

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
export type FaultName = keyof typeof faults;

export interface Errand {
  writesTo?: string;
  resets?: boolean;
  /** The users on a page of a listing. */
  lists?: string[];
}

/** Carries one request and its answer, or fails with a `PanelError`. */
export type Carry = <Result>(errand: Errand, work: () => Result | Promise<Result>) => Promise<Result>;

type Edit = Partial<Pick<RemoteUser, 'limitBytes' | 'expiresAt'> & { state: 'on' | 'off' }>;

/** A panel as its own admin and its users have it, with no network in between. */
export interface Site {
  readonly users: Map<string, unknown>;
  /** The app's line to it. */
  connect(): Panel;
  read(username: string): Promise<RemoteUser | null>;
  use(username: string, bytes: number): void;
  edit(username: string, edit: Edit): void;
  reset(username: string): void | Promise<void>;
}
