import type { ErrorBody } from './errors.ts';

export interface CallRequest {
  method: string;
  input: unknown;
  /** The reseller whom the operator acts as. */
  actAs?: number;
}

/** Electron's bridge drops the code of a thrown error, so a refusal is returned as a value. */
export type CallReply = { result: unknown } | { error: ErrorBody };

/** All that the screens may ask of a shell. The desktop puts it at `window.tallywire`. */
export interface Bridge {
  call(request: CallRequest): Promise<CallReply>;
  /**
   * Calls `onChange` when something in the caller's scope changed, without saying what.
   * Returns a function to unsubscribe.
   */
  subscribe(onChange: () => void): () => void;
}

/** The desktop's IPC channels, one for each member of the bridge. */
export const channels = { call: 'tallywire:call', changed: 'tallywire:changed' } as const;

/** What the desktop's menu asks of the screens, by adding `task=NAME.TIME` to their address. */
export const menuTasks = ['top-up', 'sell', 'add-reseller', 'find', 'sync', 'back-up'] as const;
export type MenuTask = (typeof menuTasks)[number];
