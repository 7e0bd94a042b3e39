// A machine-made translation of what the core writes.
import { createTranslator, type Catalogue, type Translate } from '../translator.ts';
import access from './access.ts';
import actions from './actions.ts';
import books from './books.ts';
import configs from './configs.ts';
import fields from './fields.ts';
import groups from './groups.ts';
import imports from './imports.ts';
import input from './input.ts';
import messages from './messages.ts';
import notes from './notes.ts';
import otherAuthors from './other-authors.ts';
import panelKinds from './panel-kinds.ts';
import panels from './panels.ts';
import reports from './reports.ts';
import resellers from './resellers.ts';
import selling from './selling.ts';
import storage from './storage.ts';
import words from './words.ts';

export const catalogue: Catalogue = {
  sentence: {
    ...access,
    ...books,
    ...configs,
    ...imports,
    ...input,
    ...messages,
    ...otherAuthors,
    ...panelKinds,
    ...panels,
    ...reports,
    ...resellers,
    ...selling,
    ...storage,
  },
  note: notes,
  group: groups,
  word: { ...actions, ...fields, ...words },
};

const PERSIAN_DIGITS = '۰۱۲۳۴۵۶۷۸۹';

const inPersianDigits = (text: string) =>
  text
    .replace(/(?<=\d),(?=\d)/g, '٬')
    .replace(/(?<=\d)\.(?=\d)/g, '٫')
    .replace(/\d/g, (digit) => PERSIAN_DIGITS.charAt(Number(digit)));

const list = (items: string[]) =>
  items.length > 1 ? `${items.slice(0, -1).join('، ')} و ${items.at(-1)}` : items.join('');

let translator: ReturnType<typeof createTranslator> | undefined;

export function persianFor(reader: {
  calendar: 'gregory' | 'persian';
  digits: 'latn' | 'arabext';
}): Translate {
  const { calendar, digits: numberingSystem } = reader;
  const days = new Intl.DateTimeFormat('fa', {
    calendar,
    numberingSystem,
    dateStyle: 'medium',
    timeZone: 'UTC',
  });
  translator ??= createTranslator(catalogue);
  return translator({
    day: (day) => days.format(new Date(day)),
    digits: numberingSystem === 'latn' ? (text) => text : inPersianDigits,
    list,
  });
}
