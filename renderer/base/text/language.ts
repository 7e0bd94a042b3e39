import { i18n } from './i18n.ts';
import { localeOf } from './locale.ts';
import { onPreferences, preferences } from './preferences.ts';
import { prepareTranslation, type Strings } from './translation.ts';

/** Gives a page's Persian strings by folder. */
type Loader = () => Promise<Record<string, Strings>>;

async function apply(loadPersian: Loader): Promise<void> {
  const wanted = preferences();
  const locale = localeOf(wanted);
  // A page whose translation cannot be fetched is of more use in English than blank.
  const folders = wanted.language === 'fa' ? await loadPersian().catch(() => ({})) : {};
  if (wanted !== preferences()) return;
  for (const [folder, strings] of Object.entries<Strings>(folders))
    i18n.addResourceBundle('fa', folder, prepareTranslation(strings, locale));
  Object.assign(document.documentElement, { lang: wanted.language, dir: locale.direction });
  await i18n.changeLanguage(wanted.language);
}

/** Resolves once the page can be drawn in the reader's language, and follows every later choice. */
export function followLanguage(loadPersian: Loader): Promise<void> {
  onPreferences(() => void apply(loadPersian));
  return apply(loadPersian);
}
