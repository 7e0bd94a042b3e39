import type { PanelAdapter, RemoteUser } from '../../main/panels/adapter.ts';
import type { PanelFailure } from '../../main/panels/panel-error.ts';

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
  reads?: string;
  writesTo?: string;
  resets?: boolean;
  /** The users on a page of a listing. */
  lists?: string[];
  /** The same, where a job looks for its user. */
  finds?: string[];
}

/** Carries one request and its answer, or fails with a `PanelError`. */
export type Carry = <Result>(errand: Errand, work: () => Result | Promise<Result>) => Promise<Result>;

/** A user as its panel shows it. */
export type Shown = Pick<
  RemoteUser,
  'state' | 'limitBytes' | 'usedBytes' | 'expiresAt' | 'firstUseMs' | 'resetEvery'
>;

/** A panel as its own admin and its users have it, with no network in between. */
export interface Site {
  readonly users: Map<string, unknown>;
  /** The app's line to it. */
  connect(): PanelAdapter;
  read(username: string): Shown | null;
  use(username: string, bytes: number): void;
  setLimit(username: string, bytes: number): void;
  extend(username: string, by: { days: number; bytes: number }): void;
  switch(username: string, isOn: boolean): void;
  reset(username: string): void;
  /** One pass of the panel's own job. Gives the names that it reset. */
  runSchedule(): string[];
  rename?(username: string, newUsername: string): void;
  /** Puts these users in place of all that it has. */
  restore(users: Site['users']): void;
}
