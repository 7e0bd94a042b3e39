import { createTranslator, type Catalogue, type Translate } from '../translator.ts';

export const catalogue: Catalogue = { sentence: {}, note: {}, group: {}, word: {} };

const translator = createTranslator(catalogue);

export function persianFor({ calendar, digits }: { calendar: string; digits: string }): Translate {
  const days = new Intl.DateTimeFormat('fa', {
    calendar,
    numberingSystem: digits,
    dateStyle: 'medium',
    timeZone: 'UTC',
  });
  return translator({
    day: (day) => days.format(new Date(day)),
    digits: (text) => text,
    list: (items) => items.join('، '),
  });
}
