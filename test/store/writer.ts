// Posts transfers until it is killed, and prints each one that the core acknowledged.
import { writeSync } from 'node:fs';
import { OPERATOR } from '../../main/core/caller.ts';
import { openCore } from '../../main/core/core.ts';
import type { EngineName } from '../../main/store/engine.ts';

const [file, engine, run] = process.argv.slice(2) as [string, EngineName, string];
const core = await openCore({
  file,
  engine,
  secretKey: { bytes: Buffer.alloc(32, 7), source: 'environment' },
});
for (let count = 1; ; count++) {
  const note = `${run}-${count}`;
  const { entryId } = await core.call(OPERATOR, 'ledger.transfer', { resellerId: 1, amount: 1, note });
  writeSync(1, `${entryId} ${note}\n`);
}
