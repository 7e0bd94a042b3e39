import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/e2e',
  projects: [
    // Each worker would package Electron again.
    { name: 'desktop', testMatch: 'desktop*.spec.ts', workers: 1 },
    { name: 'browser', testMatch: '*.spec.ts', testIgnore: 'desktop*.spec.ts' },
  ],
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  forbidOnly: process.env.CI === 'true',
  reporter: 'list',
  use: { viewport: { width: 1360, height: 860 }, screenshot: 'only-on-failure', actionTimeout: 20_000 },
});
