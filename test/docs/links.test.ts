import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '../..');
const manual = readdirSync(join(root, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

const proseOf = (file) => readFileSync(file, 'utf8').replace(/```.*?```/gs, '');

const linksOf = (file) =>
  [...proseOf(file).matchAll(/\]\(([^)]+)\)/g)]
    .map(([, link]) => link)
    .filter((link) => !/^https?:/.test(link));

/** As GitHub names headings. */
const anchorsOf = (file) =>
  [...proseOf(file).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function resolves(file, link) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(file), path) : file;
  return existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

test.each(['README.md', ...manual])('every link in %s leads to a file and a heading that exist', (page) => {
  const file = join(root, page);
  expect(linksOf(file).filter((link) => !resolves(file, link))).toEqual([]);
});

test('the README links to every page of the manual', () => {
  expect(linksOf(join(root, 'README.md'))).toEqual(expect.arrayContaining(manual));
});
