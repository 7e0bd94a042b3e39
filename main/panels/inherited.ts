import type { RemoteUser } from './panel.ts';

/** Where the counter of a user that we just made began. A panel can hand it a deleted user's past resets. */
export function inheritedBytes({ lifetimeBytes, usedBytes }: RemoteUser): number {
  return lifetimeBytes === null ? 0 : Math.max(0, lifetimeBytes - usedBytes);
}
