import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Dice } from '../../../main/app/demo/dice.ts';
import { openTestApp } from '../../support/app.ts';

/** For each engine. Only a kill between the start of a transaction and its return counts. */
const KILLS = Number(process.env.TALLYWIRE_KILLS ?? 4);

const bundle = mkdtempSync(join(tmpdir(), 'tallywire-writer-'));

// As one file, the writer starts several times faster.
beforeAll(async () => {
  await build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true, external: ['better-sqlite3', 'sql.js'] },
    build: { ssr: join(import.meta.dirname, 'writer.ts'), outDir: bundle },
  });
  symlinkSync(join(import.meta.dirname, '../../../node_modules'), join(bundle, 'node_modules'), 'junction');
  writeFileSync(join(bundle, 'package.json'), '{ "type": "module" }');
});
afterAll(() => rmSync(bundle, { recursive: true }));

async function killWhileWriting(args: string[], afterMs: number) {
  const log = join(bundle, 'log');
  const child = spawn(process.execPath, [join(bundle, 'writer.js'), log, ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  await Promise.race([once(child.stdout, 'data'), closed]);
  await setTimeout(afterMs);
  child.kill('SIGKILL');
  expect(await closed).toEqual([null, 'SIGKILL']);
  const lines = readFileSync(log, 'utf8').split('\n').slice(0, -1);
  return {
    acknowledged: lines.filter((line) => line.startsWith('entry ')),
    inWrite: lines.at(-1) === 'writing',
  };
}

test.each([
  { engine: 'better-sqlite3', withinMs: 10 },
  { engine: 'sql.js', withinMs: 50 },
] as const)(
  'killing the process during writes loses no acknowledged entry on $engine',
  { timeout: KILLS * 30_000 },
  async ({ engine, withinMs }) => {
    const app = await openTestApp({ engine });
    await app.reseller();
    const dice = new Dice(engine);
    const tally = { kills: 0, inWrite: 0, acknowledged: 0, storedUnacknowledged: 0 };
    let expected: string[] = [];
    while (tally.inWrite < KILLS) {
      await app.core.close();
      const args = [join(app.folder, 'books.sqlite'), engine, String(++tally.kills)];
      const { acknowledged, inWrite } = await killWhileWriting(args, dice.between(0, withinMs));

      await app.restart();
      const rows = await app.query('SELECT id, note FROM entries ORDER BY id');
      const stored = rows.map((row) => ['entry', ...Object.values(row)].join(' '));
      expected.push(...acknowledged);
      expect(stored.slice(0, expected.length)).toEqual(expected);
      // Only the entry in flight may be there without having been acknowledged.
      const unacknowledged = stored.length - expected.length;
      expect(unacknowledged).toBeLessThanOrEqual(1);
      expect(await app.wallet(1)).toMatchObject({ balance: stored.length });
      expect((await app.call('books.verify')).problems).toEqual([]);

      expected = stored;
      tally.inWrite += Number(inWrite);
      tally.acknowledged += acknowledged.length;
      tally.storedUnacknowledged += unacknowledged;
    }
    if (process.env.TALLYWIRE_KILLS) console.log(engine, tally);
  },
);
