import type { ErrorBody } from './errors.ts';

export interface CallRequest {
  method: string;
  input: unknown;
  /** The reseller whom the operator acts as. */
  actAs?: number;
}

/** A thrown error loses its code on the way through Electron's bridge, so a refusal is a value. */
export type CallReply = { result: unknown } | { error: ErrorBody };

/** All that the screens may ask of a shell. The desktop puts it at `window.tallywire`. */
export interface Bridge {
  call(request: CallRequest): Promise<CallReply>;
  /** Tells that something in the caller's scope changed, and nothing of what. Returns how to stop. */
  subscribe(onChange: () => void): () => void;
}

/** The desktop's IPC channels, one for each member of the bridge. */
export const channels = { call: 'tallywire:call', changed: 'tallywire:changed' } as const;

/** What the desktop's menu asks of the screens, by adding `task=NAME.TIME` to their address. */
export const menuTasks = ['top-up', 'sell', 'add-reseller', 'find', 'sync', 'back-up'] as const;
export type MenuTask = (typeof menuTasks)[number];
