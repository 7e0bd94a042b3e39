import { expect, test } from 'vitest';
import { catalogue } from '../../contract/persian/index.ts';
import { SLOT } from '../../contract/translator.ts';
import { isProse, sources, written } from './written-text.ts';

/** These look like prose, but are names, samples, keys or parts of a protocol. */
const NOT_PROSE = new Set([
  'Tallywire',
  'Marzban',
  'Marzneshin',
  'MikroTik RouterOS 7',
  'Ultramsg',
  'Zender',
  'My business',
  'Sample VLESS',
  'Sample Trojan',
  'Sam Sample',
  'Sample note',
  'Bearer',
  'Bearer {}',
  'Basic {}',
  'Reject',
  'Expiration',
  'General',
  '[Desktop Entry]',
  'data: changed\n\n',
  'Value error, ',

  'Unfinished by Tallywire: ',
  'SQLite format 3\0',
  '{}{} (schema {})',
  'Refusal',
  'panel {}',
  'messages {}',
  'customer {}',
]);

const SLOTS = new RegExp(SLOT, 'g');
const shapeOf = (key: string) => key.replace(SLOTS, '{}');
const sorted = (text: string, pattern: RegExp) => (text.match(pattern) ?? []).toSorted().join();
const { word, ...phrases } = catalogue;
const entries = Object.values(catalogue).flatMap((table) => Object.entries(table));

test('all that the core can write on a screen has a Persian translation', () => {
  const known = new Set(entries.map(([key]) => shapeOf(key)));
  const prose = [...written].filter(([text]) => isProse(text) && !NOT_PROSE.has(text));
  expect(prose.length).toBeGreaterThan(800);
  const missing = prose.filter(([text]) => !known.has(text) && !Object.hasOwn(word, text.toLowerCase()));
  expect(missing.map(([text, file]) => `${file}: ${text}`)).toEqual([]);
});

test('every action of the audit log has a Persian name', () => {
  const actions = sources.flatMap(({ code }) =>
    [...code.matchAll(/\baction: .*/g)].flatMap(([line]) => line.match(/(?<=')[a-z]+_[a-z_]+(?=')/g) ?? []),
  );
  expect(actions.length).toBeGreaterThan(80);
  expect(actions.filter((action) => !Object.hasOwn(word, action.replaceAll('_', ' ')))).toEqual([]);
});

test('the catalogue holds nothing that the core no longer writes', () => {
  const keys = Object.values(phrases).flatMap((table) => Object.keys(table));
  expect([...keys.map(shapeOf), ...NOT_PROSE].filter((text) => !written.has(text))).toEqual([]);

  // Words are made from the names of fields and codes, so the source need only hold their parts.
  const vocabulary = new Set(
    sources.flatMap(({ code }) => code.match(/[A-Z]?[a-z]+|[A-Z]+/g)?.map((part) => part.toLowerCase())),
  );
  const isUsed = (key: string) =>
    (key.toLowerCase().match(/[a-z]+/g) ?? []).every((part) => vocabulary.has(part));
  expect(Object.keys(word).filter((key) => !isUsed(key))).toEqual([]);
});

test('a translation fills each slot of its English once, and keeps the placeholders of a notice', () => {
  const wrong = entries.filter(([english, persian]) => {
    const slots = (english.match(SLOTS) ?? []).map((_, index) => `{${index + 1}}`).join();
    return (
      slots !== sorted(persian, /\{\d\}/g) ||
      sorted(english, /\{[a-z]+\}/g) !== sorted(persian, /\{[a-z]+\}/g)
    );
  });
  expect(wrong).toEqual([]);
});

test('translations use Persian letters and Latin digits', () => {
  expect(entries.filter(([, persian]) => /[يك٠-٩۰-۹]/.test(persian))).toEqual([]);
});
