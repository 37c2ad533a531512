/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from its pattern. */
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import { available } from '../../support/data.ts';
import { BrowserApp, chromiumPath } from './browser-app.ts';
import { ElectronApp, hasElectron } from './electron-app.ts';
import { hasOwnScreens, startScreen } from './screen.ts';

export { expect };

export const test = base.extend({
  /** More environment for the app: `test.use({ appEnv: { … } })`. */
  appEnv: [{}, { option: true }],

  ownScreen: [
    async ({}, use) => {
      const stop = hasOwnScreens ? await startScreen() : undefined;
      await use();
      stop?.();
    },
    { scope: 'worker', auto: true },
  ],

  async home({}, use) {
    const home = realpathSync(mkdtempSync(path.join(tmpdir(), 'svag-e2e-')));
    await use(home);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  },

  async app({ home, appEnv }, use) {
    const inElectron =
      !process.env.SVAG_IN_BROWSER && available(hasElectron(), "Electron's binary and a display");
    base.skip(!inElectron && !chromiumPath, "Needs Electron's binary and a display, or Chromium.");
    const app = new (inElectron ? ElectronApp : BrowserApp)(home, appEnv);
    await app.launch();
    await use(app);
    await app.close();
    expect(app.pageErrors).toEqual([]);
  },
});
