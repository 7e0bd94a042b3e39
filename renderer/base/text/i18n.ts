import { createInstance, type FormatterModule } from 'i18next';
import { useCallback } from 'react';
import { initReactI18next, useTranslation } from 'react-i18next';
import { localeOf } from './locale.ts';
import { preferences } from './preferences.ts';
import type { Strings } from './translation.ts';

/** `{{count, number}}` is grouped in thousands. Any number gets the reader's digits, and text is left as it is. */
const formatter: FormatterModule = {
  type: 'formatter',
  init() {},
  add() {},
  addCached() {},
  format(value: unknown, format) {
    const locale = localeOf(preferences());
    if (typeof value === 'number') return format === 'number' ? locale.number(value) : locale.digits(value);
    return typeof value === 'string' ? locale.isolate(value) : '';
  },
};

export const i18n = createInstance();
void i18n
  .use(formatter)
  .use(initReactI18next)
  .init({
    lng: 'en',
    fallbackLng: 'en',
    resources: {},
    initAsync: false,
    // React escapes text, and a name that holds `{{` or `$t(` must stay as it was typed.
    interpolation: { escapeValue: false, skipOnVariables: true, alwaysFormat: true },
  });

type Singular<Key> = Key extends `${infer Stem}_${'one' | 'other'}` ? Stem : Key;
export type TextKey<Group> = {
  [Key in keyof Group & string]: Group[Key] extends string ? Singular<Key> : `${Key}.${TextKey<Group[Key]>}`;
}[keyof Group & string];

/**
 * Registers a folder's English strings under its name, and returns the hook that reads them by typed key.
 * `rows_one` and `rows_other` are read as `t('rows', { count })`.
 */
export function defineStrings<Group extends Strings>(folder: string, english: Group) {
  i18n.addResourceBundle('en', folder, english);
  return function useText() {
    const { t } = useTranslation(folder);
    return useCallback<(key: TextKey<Group>, values?: Record<string, string | number>) => string>(
      (key: string, values = {}) => t(key, values),
      [t],
    );
  };
}
