import { useSyncExternalStore } from 'react';
import type { Translate } from '../../../contract/translator.ts';
import { onPreferences, preferences, type Preferences } from './preferences.ts';

const unchanged: Translate = (text) => text;
const listeners = new Set<() => void>();
let persianFor: ((reader: Preferences) => Translate) | undefined;
let made: { reader: Preferences; translate: Translate } | undefined;

/** Only a Persian reader fetches the catalogue. If it does not come, the core's text stays English. */
export async function loadCoreText(): Promise<void> {
  if (persianFor || preferences().language !== 'fa') return;
  persianFor = (await import('../../../contract/persian/index.ts').catch(() => undefined))?.persianFor;
  for (const listener of listeners) listener();
}

function current(): Translate {
  const reader = preferences();
  if (!persianFor || reader.language !== 'fa') return unchanged;
  if (made?.reader !== reader) made = { reader, translate: persianFor(reader) };
  return made.translate;
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  const stop = onPreferences(listener);
  return () => {
    listeners.delete(listener);
    stop();
  };
}

/**
 * Text that the core wrote, in the reader's language. Where a user may have written it instead, name its
 * kind: `coreText(entry.note, 'note')` or `coreText(group.name, 'group')`.
 */
export const coreText: Translate = (text, kind) => current()(text, kind);

export function useCoreText(): Translate {
  return useSyncExternalStore(subscribe, current);
}
