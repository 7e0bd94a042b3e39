import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from '@playwright/test';
import which from 'which';
import { commandLine, root } from '../support/command-line.ts';
import { missing } from '../support/needs.ts';

const npmProgram = process.env.npm_execpath?.replace('npx-cli', 'npm-cli') ?? realpathSync(which.sync('npm'));
const nodeOnPath = (major: number) =>
  which
    .sync('node', { all: true })
    .find((node) => String(execFileSync(node, ['--version'])).startsWith(`v${major}.`));

/** Runs npm as a user of this Node would, and not with the settings of the npm that runs the tests. */
async function npm(node: string, cwd: string, ...args: string[]) {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^(path$|npm_(package|lifecycle|config_local))/i.test(name),
  );
  const env = { ...Object.fromEntries(own), PATH: dirname(node) + delimiter + process.env.PATH };
  return (await promisify(execFile)(node, [npmProgram, ...args], { cwd, env })).stdout;
}

let scratch: string;
let tarball: { filename: string; files: { path: string }[] };

test.beforeAll(async () => {
  scratch = mkdtempSync(join(tmpdir(), 'tallywire-install-'));
  const flags = ['--ignore-scripts', '--json', '--pack-destination', scratch];
  [tarball] = Object.values(JSON.parse(await npm(process.execPath, root, 'pack', ...flags)));
});
test.afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

test('the tarball holds the built app, its licences and the manual, and no source', () => {
  const files = tarball.files.map(({ path }) => path);
  expect(files.filter((path) => !/^(out|docs)\//.test(path)).toSorted()).toEqual([
    'LICENSE',
    'README.md',
    'package.json',
    'resources/icon.png',
    'scripts/prepare.js',
  ]);
  expect(files.filter((path) => /\.(tsx?|map)$/.test(path))).toEqual([]);
  expect(files).toEqual(
    expect.arrayContaining([
      'docs/install.md',
      'out/main/LICENSES.md',
      'out/main/backup-worker.cjs',
      'out/main/desktop.cjs',
      'out/preload/preload.cjs',
      'out/renderer/LICENSES.md',
    ]),
  );
});

const post = async (address, method, headers) =>
  (await fetch(new URL(`/api/v1/${method}`, address), { method: 'POST', headers })).json();

for (const [major, engine] of [
  [20, 'sql.js'],
  [24, 'better-sqlite3'],
] as const) {
  test(`installed outside the checkout on Node ${major}, demo, init, serve and export work`, async () => {
    const node = nodeOnPath(major) ?? missing(`Node ${major}`, 'put its folder anywhere on PATH');
    test.skip(!node, `Needs Node ${major} on PATH`);
    const project = join(scratch, String(major));
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{}');
    // Without scripts, nothing can have been compiled.
    const flags = ['--ignore-scripts', '--prefer-offline', '--no-audit', '--fetch-retries=1'];
    await npm(node, project, 'install', ...flags, join(scratch, tarball.filename)).catch((error) => {
      if (!/ENOTFOUND|EAI_AGAIN|ENETUNREACH|ENOTCACHED/.test(error.message)) throw error;
      test.skip(!missing("npm's registry", 'go online'), "Needs npm's registry");
    });
    expect(await npm(node, project, 'exec', '--no', '--', 'tallywire', '--version')).toMatch(
      /^\d+\.\d+\.\d+/,
    );

    const cli = commandLine(
      join(project, 'books'),
      join(project, 'node_modules/tallywire/out/main/cli.cjs'),
      node,
    );
    try {
      const demo = await cli.inBrowser('demo');
      const { link } = demo;
      const [cookie] = (await fetch(link, { redirect: 'manual' })).headers.get('set-cookie').split(';');
      expect((await post(link, 'resellers.list', { cookie })).total).toBeGreaterThan(0);
      expect(await (await fetch(new URL('/', link))).text()).toContain('<title>Tallywire');
      await demo.stop();

      const authorization = `Bearer ${await cli.init()}`;
      const { address } = await cli.serve();
      expect(await post(address, 'books.info', { authorization })).toMatchObject({ engine });
      await cli.call('resellers.create', { username: 'harbor', funding: { amount: 125_050 } });
      expect(await cli.succeed('export', 'balances')).toMatch(/harbor.*1250\.50/);
      expect(await cli.succeed('export', 'balances', '--format', 'pdf')).toMatch(/^%PDF/);
    } finally {
      await cli.stopAll();
    }
  });
}
