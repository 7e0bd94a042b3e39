// Posts transfers until it is killed. It logs when each write begins and ends, and what the core acknowledged.
import { openSync, writeSync } from 'node:fs';
import { flushCompileCache } from 'node:module';
import { openCore } from '../../../main/app/core.ts';
import { OPERATOR } from '../../../main/kernel/access/caller.ts';
import type { EngineName } from '../../../main/platform/store/engine.ts';

const [logFile, file, engine, run] = process.argv.slice(2) as [string, string, EngineName, string];
// A line on a pipe would wake the killer, and so draw the kills to the gaps between writes.
const log = openSync(logFile, 'w');
const core = await openCore({
  file,
  engine,
  secretKey: { bytes: Buffer.alloc(32, 7), source: 'environment' },
});

// Compiled code is saved on exit, and this process never gets that far.
flushCompileCache();

const write = core.store.write.bind(core.store);
core.store.write = async (work) => {
  const result = await write((db) => {
    writeSync(log, 'writing\n');
    return work(db);
  });
  writeSync(log, 'written\n');
  return result;
};

for (let count = 1; ; count++) {
  const note = `${run}-${count}`;
  const { entryId } = await core.call(OPERATOR, 'ledger.transfer', { resellerId: 1, amount: 1, note });
  writeSync(log, `entry ${entryId} ${note}\n`);
  if (count === 1) writeSync(1, 'under way');
}
