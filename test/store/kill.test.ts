import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Dice } from '../../main/demo/dice.ts';
import { openTestApp } from '../support/app.ts';

const KILLS = Number(process.env.TALLYWIRE_KILLS ?? 6);

async function killWhileWriting(args: string[], afterMs: number) {
  const child = spawn(process.execPath, [join(import.meta.dirname, 'writer.ts'), ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let printed = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (printed += text));
  const closed = once(child, 'close');
  await Promise.race([once(child.stdout, 'data'), closed]);
  await setTimeout(afterMs);
  child.kill('SIGKILL');
  expect(await closed).toEqual([null, 'SIGKILL']);
  return printed.split('\n').slice(0, -1);
}

test.each(['better-sqlite3', 'sql.js'] as const)(
  'killing the process at random moments loses no acknowledged entry on %s',
  { timeout: KILLS * 30_000 },
  async (engine) => {
    const app = await openTestApp({ engine });
    await app.reseller();
    await app.core.close();
    const dice = new Dice(engine);
    const acknowledged: string[] = [];
    for (let run = 0; run < KILLS; run++) {
      const args = [join(app.folder, 'books.sqlite'), engine, String(run)];
      acknowledged.push(...(await killWhileWriting(args, dice.between(0, 80))));
    }

    await app.restart();
    const stored = new Set(
      (await app.query('SELECT id, note FROM entries')).map((row) => Object.values(row).join(' ')),
    );
    expect(acknowledged.filter((line) => !stored.has(line))).toEqual([]);
    expect(acknowledged.length).toBeGreaterThanOrEqual(KILLS);
    // At most the one entry in flight at each kill is there without having been acknowledged.
    expect(stored.size - acknowledged.length).toBeLessThanOrEqual(KILLS);
    expect(await app.wallet(1)).toMatchObject({ balance: stored.size });
  },
);
