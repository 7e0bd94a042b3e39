// Delivers what waits in the given books, in a process that a test can kill.
import { openCore } from '../../../main/app/core.ts';
import type { EngineName } from '../../../main/platform/store/engine.ts';

const core = await openCore({
  file: process.argv[2]!,
  database: process.argv[3],
  engine: process.env.TALLYWIRE_ENGINE as EngineName | undefined,
  secretKey: { bytes: Buffer.alloc(32, 7), source: 'environment' },
});
await core.settle();
await core.close();
