import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { findPostgres } from './test/support/postgres-server.ts';

const everything = 'test/**/*.test.{ts,tsx}';
const needAServer = 'test/**/*.postgres.test.ts';

// The other engines run the core's tests. With the slow ones they run all that keep books.
const slow = Boolean(process.env.TALLYWIRE_SLOW_TESTS);
const core = slow
  ? [everything]
  : [
      'test/{money,service}/**/*.test.ts',
      'test/app/lists/search.test.ts',
      'test/{trade/{bulk,cards,extras,orders,refunds,resellers},office/dashboard}/*.test.ts',
    ];
const notOnOtherEngines = [
  // These choose their own engine or keep no books.
  'test/{contract,docs,panels,platform,renderer,simulation}/**/!(*.postgres).test.*',
  'test/{app/demo,app/host,shells/cli,shells/server}/!(*.postgres).test.ts',
  'test/kernel/scope/http.test.ts',
  ...(slow ? [] : ['test/service/sync/crash.test.ts', 'test/money/ledger/random-operations.test.ts']),
];

export default defineConfig({
  test: {
    // These only catch a hang. Tests use real files and processes, and a busy machine must not fail them.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
    maxWorkers: '100%',
    // Loading the core again for each file would take longer than most files do.
    isolate: false,
    unstubEnvs: true,
    restoreMocks: true,
    // The processes that tests start share their compiled code.
    env: { NODE_COMPILE_CACHE: join(tmpdir(), 'tallywire-compiled') },
    projects: [
      { extends: true, test: { name: 'main', include: [everything], exclude: [needAServer] } },
      {
        extends: true,
        test: {
          name: 'sql.js',
          include: core,
          exclude: [...notOnOtherEngines, needAServer],
          env: { TALLYWIRE_ENGINE: 'sql.js' },
        },
      },
      {
        extends: true,
        test: {
          name: 'postgres',
          include: findPostgres() ? [...core, needAServer] : [],
          exclude: [...notOnOtherEngines, 'test/app/backups/**'],
          env: { TALLYWIRE_TEST_STORE: 'postgres' },
          globalSetup: 'test/support/global-setup.ts',
        },
      },
    ],
  },
});
