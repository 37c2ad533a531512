import { spawnSync } from 'node:child_process';
import { defineConfig } from '@playwright/test';

/** Xvfb gives each worker its own screen, and so its own focus and clipboard. */
const hasXvfb = process.platform === 'linux' && spawnSync('Xvfb', ['-help']).status === 0;

export default defineConfig({
  testDir: 'test/e2e',
  globalSetup: './test/e2e/support/set-up.ts',
  // One app waits for much of the time. More than two would starve each other, as a sweep uses every core.
  workers: hasXvfb ? 2 : 1,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  // A test that passes only on its second try is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  reporter: 'list',
});
