import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { extractFile, listPackage, statFile } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { desktopObstacle, ENTRY, test } from './desktop-fixtures.ts';
import { expect } from './fixtures.ts';

const obstacle = desktopObstacle();
test.skip(obstacle !== '', obstacle);

test('the packaged program cannot be made to run other code', async ({ packaged }) => {
  const wire = await getCurrentFuseWire(packaged.program);
  const [off, on] = Buffer.from('01');
  expect(wire).toMatchObject({
    [FuseV1Options.RunAsNode]: off,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: off,
    [FuseV1Options.EnableNodeCliInspectArguments]: off,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: on,
    [FuseV1Options.OnlyLoadAppFromAsar]: on,
  });
});

const isCode = (path: string) =>
  /^out\/(main\/(?!cli\.)[^/]+\.cjs|renderer\/assets\/[^/]+\.(js|css|svg|woff2?))$/.test(path) ||
  /^(out\/main\/fonts\/.*\.ttf|node_modules\/(better-sqlite3|keytar)\/lib\/.*\.js)$/.test(path);

test("the package holds the built app, this system's binaries and every licence, and nothing else", ({
  packaged,
}) => {
  const archive = join(packaged.folder, 'resources', 'app.asar');
  const files = listPackage(archive, { isPack: false })
    .map((path) => path.slice(1))
    .filter((path) => !('files' in statFile(archive, path)));
  expect(files.filter((path) => !isCode(path)).toSorted()).toEqual([
    'LICENSE',
    'node_modules/better-sqlite3/LICENSE',
    'node_modules/better-sqlite3/package.json',
    `node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`,
    'node_modules/keytar/LICENSE.md',
    'node_modules/keytar/package.json',
    `node_modules/keytar/prebuilds/linux-${process.arch}/keytar.node`,
    'node_modules/sql.js/LICENSE',
    'node_modules/sql.js/dist/sql-wasm.js',
    'node_modules/sql.js/dist/sql-wasm.wasm',
    'node_modules/sql.js/package.json',
    'out/main/LICENSES.md',
    'out/main/fonts/dejavu-fonts-ttf/LICENSE',
    'out/main/fonts/vazirmatn/OFL.txt',
    'out/preload/preload.cjs',
    'out/renderer/LICENSES.md',
    'out/renderer/customer.html',
    'out/renderer/index.html',
    'package.json',
    'resources/icon.png',
    // Added by these tests.
    ENTRY,
  ]);
  expect(readdirSync(join(packaged.folder, 'locales'))).toEqual(['en-US.pak', 'fa.pak']);

  const licences = (part: string) => String(extractFile(archive, `out/${part}/LICENSES.md`));
  expect(licences('main')).toMatch(/## typeorm .*\(MIT\)\s+The MIT License/);
  expect(licences('renderer')).toMatch(/## react .*\(MIT\)\s+MIT License/);
  expect(licences('renderer')).toMatch(/## @fontsource-variable\/inter .*\(OFL-1.1\)/);
});
