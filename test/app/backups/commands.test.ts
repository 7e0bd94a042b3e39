import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { commandLine } from '../../support/command-line.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { machine, PASSPHRASE } from './support.ts';

test('backup and restore work through a running server, into a new folder and over damaged books', async () => {
  const first = await machine();
  await first.call('resellers.create', { username: 'ash' });
  await first.host.close();
  const [here, there] = [commandLine(first.folder), commandLine(join(scratchFolder(), 'new'))];
  onTestFinished(here.stopAll);
  const file = join(scratchFolder(), 'sample.twbackup');
  const env = { TALLYWIRE_BACKUP_PASSPHRASE: PASSPHRASE };
  const restored = { code: 0, stdout: expect.stringMatching(/Resellers: 1\..*Restored\./s) };

  await here.serve();
  expect(await here.start(['backup', file], env).ended).toMatchObject({ code: 0 });
  expect(await here.start(['restore', file], env).ended).toMatchObject(restored);
  expect(await there.run('restore', file)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/PASSPHRASE/),
  });
  expect(await there.start(['restore', file], env).ended).toMatchObject(restored);
  writeFileSync(join(there.folder, 'books.sqlite'), 'x'.repeat(5000));
  expect(await there.start(['restore', file], env).ended).toMatchObject(restored);
});
