import type { Calendar } from '../../../contract/calendars.ts';
import type { Language } from '../../../contract/languages.ts';
import type { Translate } from '../../../contract/translator.ts';

/** For files and the desktop's own messages, in Latin digits. Only Persian loads the catalogue. */
export async function translatorFor(language: Language, calendar: Calendar): Promise<Translate> {
  if (language !== 'fa') return (text) => text;
  const { persianFor } = await import('../../../contract/persian/index.ts');
  return persianFor({ calendar, digits: 'latn' });
}
