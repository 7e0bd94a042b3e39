import { basename, dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { i18n } from '../../renderer/base/text/i18n.ts';

const english = import.meta.glob('../../renderer/*/*/strings.ts', { eager: true });
const persian = import.meta.glob('../../renderer/*/*/strings.fa.ts', { eager: true, import: 'default' });

function flatten(strings, prefix = '') {
  return Object.entries(strings).flatMap(([key, value]) =>
    typeof value === 'string' ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`),
  );
}

const placeholders = (strings) =>
  Object.fromEntries(flatten(strings).map(([key, text]) => [key, new Set(text.match(/{{.*?}}/g))]));

test('every Persian file has an English one beside it, and the other way round', () => {
  expect(Object.keys(english).length).toBeGreaterThan(30);
  expect(Object.keys(persian).map(dirname)).toEqual(Object.keys(english).map(dirname));
});

const folders = Object.keys(english).map((path) => [basename(dirname(path)), dirname(path)]);

test('no two folders with strings share a name, which is their namespace', () => {
  expect(new Set(folders.map(([name]) => name)).size).toBe(folders.length);
});

describe.each(folders)('the strings of %s', (folder, path) => {
  const translation = persian[`${path}/strings.fa.ts`] ?? {};

  test('have the same keys and placeholders in Persian', () => {
    const original = i18n.getResourceBundle('en', folder);
    expect(original, "strings under their folder's name").toBeDefined();
    expect(placeholders(translation)).toEqual(placeholders(original));
  });

  test('use no Arabic yeh or kaf, and leave the digits to the reader', () => {
    const misspelt = /[\u064a\u0649\u0643\u0660-\u0669\u06f0-\u06f9]/;
    expect(flatten(translation).filter(([, text]) => misspelt.test(text))).toEqual([]);
  });
});
