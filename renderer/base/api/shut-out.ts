import { useSyncExternalStore } from 'react';
import type { Phrase } from '../../../contract/phrases/phrase.ts';

/** Null while calls are answered. `reason` is null for someone who simply has not signed in. */
type ShutOut = { reason: Phrase | null } | null;

let current: ShutOut = null;
const listeners = new Set<() => void>();

/** Keeps the first reason, because later refusals are less specific. */
export function setShutOut(next: ShutOut): void {
  current = next && (current ?? next);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const useShutOut = () => useSyncExternalStore(subscribe, () => current);
