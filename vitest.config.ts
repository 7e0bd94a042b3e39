import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const everything = ['test/**/*.test.{ts,tsx}'];
/** These choose their own engine or keep no books. */
const notAboutAnEngine = ['test/{cli,contract,demo,host,panels,renderer,server,simulation,store}/**'];
const needAServer = ['test/postgres/**'];

export default defineConfig({
  test: {
    // These only catch a hang. Tests use real files and processes, and a busy machine must not fail them.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    // The processes that tests start share their compiled code.
    env: { NODE_COMPILE_CACHE: join(tmpdir(), 'tallywire-compiled') },
    projects: [
      { extends: true, test: { name: 'main', include: everything, exclude: needAServer } },
      {
        extends: true,
        test: {
          name: 'sql.js',
          include: everything,
          exclude: [...notAboutAnEngine, ...needAServer, 'test/scope/**'],
          env: { TALLYWIRE_ENGINE: 'sql.js' },
        },
      },
      {
        extends: true,
        test: {
          name: 'postgres',
          include: everything,
          exclude: [
            ...notAboutAnEngine,
            'test/backups/**',
            process.env.TALLYWIRE_SLOW_TESTS ? 'test/scope/http.test.ts' : 'test/scope/**',
          ],
          env: { TALLYWIRE_TEST_STORE: 'postgres' },
          globalSetup: 'test/support/global-setup.ts',
        },
      },
    ],
  },
});
