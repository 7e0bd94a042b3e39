import { useSyncExternalStore } from 'react';
import { englishWording, wordingFor, type Wording } from '../../../contract/phrases/wording.ts';
import { onPreferences, preferences } from './preferences.ts';

const listeners = new Set<() => void>();
let loaded = englishWording;

/** Only a Persian reader fetches the catalogue. If it does not come, the core's text stays English. */
export async function loadWording(): Promise<void> {
  const reader = preferences();
  const fetched = await wordingFor(reader).catch(() => englishWording);
  if (reader !== preferences()) return;
  loaded = fetched;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  const stop = onPreferences(listener);
  return () => {
    listeners.delete(listener);
    stop();
  };
}

/** For code outside a component. */
export const wording = (): Wording => (preferences().language === 'en' ? englishWording : loaded);

/** The core's phrases and codes, in the reader's language. */
export const useWording = (): Wording => useSyncExternalStore(subscribe, wording);
