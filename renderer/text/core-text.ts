import { useSyncExternalStore } from 'react';
import type { Translate } from '../../contract/translator.ts';
import { onPreferences, preferences } from './preferences.ts';

const unchanged: Translate = (text) => text;
const listeners = new Set<() => void>();
let current = unchanged;

/** Follows the reader's choices. English readers never load the catalogue. */
export async function loadCoreText(): Promise<void> {
  const persian = preferences().language === 'fa' && (await import('../../contract/persian/index.ts'));
  current = persian && preferences().language === 'fa' ? persian.persianFor(preferences()) : unchanged;
  for (const listener of listeners) listener();
}

// If the catalogue cannot be fetched, the core's text stays English.
const follow = () => void loadCoreText().catch(() => {});
onPreferences(follow);
follow();

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/**
 * Text that the core wrote, in the reader's language. Where a user may have written it instead, name its
 * kind: `coreText(entry.note, 'note')` or `coreText(group.name, 'group')`.
 */
export const coreText: Translate = (text, kind) => current(text, kind);

export function useCoreText(): Translate {
  return useSyncExternalStore(subscribe, () => current);
}
