import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    // These only catch a hang. Tests use real files and processes, and a busy machine must not fail them.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
