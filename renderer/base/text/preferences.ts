import { useSyncExternalStore } from 'react';

export const CHOICES = {
  language: ['en', 'fa'],
  calendar: ['gregory', 'persian'],
  digits: ['latn', 'arabext'],
} as const;

export type Preferences = { [Name in keyof typeof CHOICES]: (typeof CHOICES)[Name][number] };
export type Language = Preferences['language'];

/** Each in its own language, so that its readers can find it. */
export const LANGUAGE_NAMES: Record<Language, string> = { en: 'English', fa: 'فارسی' };

const STORAGE_KEY = 'tallywire.preferences';
const USUAL: Record<Language, Preferences> = {
  en: { language: 'en', calendar: 'gregory', digits: 'latn' },
  fa: { language: 'fa', calendar: 'persian', digits: 'arabext' },
};

function readChoices(): Record<string, unknown> {
  try {
    return { ...JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '{}') };
  } catch {
    return {};
  }
}

function among<Choice>(choices: readonly Choice[], value: unknown): Choice | undefined {
  return choices.find((choice) => choice === value);
}

/** What the reader has not chosen follows the language, and the language follows the system. */
export function resolvePreferences(chosen: Record<string, unknown>, system: readonly string[]): Preferences {
  const spoken = system.map((tag) => among(CHOICES.language, tag.split('-')[0])).find(Boolean);
  const usual = USUAL[among(CHOICES.language, chosen.language) ?? spoken ?? 'en'];
  return {
    language: usual.language,
    calendar: among(CHOICES.calendar, chosen.calendar) ?? usual.calendar,
    digits: among(CHOICES.digits, chosen.digits) ?? usual.digits,
  };
}

const listeners = new Set<() => void>();
let chosen = readChoices();
let current = resolvePreferences(chosen, navigator.languages);

export function preferences(): Preferences {
  return current;
}

export function setPreferences(changes: Partial<Preferences>): void {
  chosen = { ...chosen, ...changes };
  current = resolvePreferences(chosen, navigator.languages);
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(chosen));
  } catch {
    // Where storage is blocked, the choice lasts until the page closes.
  }
  for (const listener of listeners) listener();
}

export function onPreferences(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function usePreferences(): Preferences {
  return useSyncExternalStore(onPreferences, preferences, preferences);
}
