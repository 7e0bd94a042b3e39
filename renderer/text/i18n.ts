import { createInstance } from 'i18next';
import { useCallback } from 'react';
import { initReactI18next, useTranslation } from 'react-i18next';

export const i18n = createInstance();
void i18n.use(initReactI18next).init({
  lng: 'en',
  fallbackLng: 'en',
  resources: {},
  initAsync: false,
  // React escapes text, and a name that holds `{{` or `$t(` must stay as it was typed.
  interpolation: { escapeValue: false, skipOnVariables: true },
});

interface Strings {
  [key: string]: string | Strings;
}
type Singular<Key> = Key extends `${infer Stem}_${'one' | 'other'}` ? Stem : Key;
export type TextKey<Group> = {
  [Key in keyof Group & string]: Group[Key] extends string ? Singular<Key> : `${Key}.${TextKey<Group[Key]>}`;
}[keyof Group & string];

/**
 * Registers a folder's English strings and returns the hook that reads them by typed key.
 * `rows_one` and `rows_other` are read as `t('rows', { count })`.
 */
export function defineStrings<Group extends Strings>(namespace: string, english: Group) {
  i18n.addResourceBundle('en', namespace, english);
  return function useText() {
    const { t } = useTranslation(namespace);
    return useCallback<(key: TextKey<Group>, values?: Record<string, string | number>) => string>(
      (key: string, values = {}) => t(key, values),
      [t],
    );
  };
}
