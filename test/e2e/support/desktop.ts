import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { _electron, test as base, expect } from '@playwright/test';
import { electronArguments, findElectron, hasDisplay } from '../../../src-main/hosts/cli/electron.ts';
import { valueOf } from '../../../src-shared/api/desktop.ts';
import { available } from '../../support/data.ts';

export { expect };

const packaged = process.env.SVAG_PACKAGED_APP;
const executablePath = packaged ?? findElectron();

/** The real app on a data folder of its own: the build in out/, or the executable that SVAG_PACKAGED_APP names. */
export class App {
  /** Playwright's ElectronApplication, and its window. A restart replaces both. */
  electron;
  page;
  /** What the page threw or its content security policy refused. Any of these fails the test. */
  pageErrors = [];

  constructor(home, env) {
    this.home = home;
    this.command = {
      executablePath,
      args: electronArguments(Boolean(packaged)),
      env: { ...process.env, SVAG_HOME: home, ...env },
      cwd: home,
    };
  }

  async launch(...files) {
    const args = [...this.command.args, ...files];
    this.electron = await _electron.launch({ ...this.command, args, chromiumSandbox: true });
    this.isRunning = true;
    this.electron.on('close', () => (this.isRunning = false));
    this.page = await this.electron.firstWindow();
    this.page.on('pageerror', (error) => this.pageErrors.push(error.message));
    this.page.on('console', (message) => {
      if (message.text().includes('Content Security Policy')) this.pageErrors.push(message.text());
    });
    await this.page.locator('#app > *').first().waitFor({ state: 'attached' });
  }

  /** Quits as a user does, and agrees when asked about a running sweep. */
  async close() {
    if (!this.isRunning) return;
    await this.answerQuestion('Quit');
    await this.electron.close();
  }

  async restart(...files) {
    await this.close();
    await this.launch(...files);
    return this.page;
  }

  /** From now on, native open and save dialogs choose this path; null cancels them. */
  answerDialog(file) {
    return this.electron.evaluate(({ dialog }, file) => {
      dialog.showOpenDialog = async () => ({ canceled: !file, filePaths: file ? [file] : [] });
      dialog.showSaveDialog = async () => ({ canceled: !file, filePath: file ?? '' });
    }, file);
  }

  /** From now on, native message boxes get this button. `globalThis.questions` collects them in the main process. */
  answerQuestion(button) {
    return this.electron.evaluate(({ dialog }, button) => {
      dialog.showMessageBox = async (_window, { message, buttons }) => {
        (globalThis.questions ??= []).push(message);
        return { response: buttons.indexOf(button) };
      };
    }, button);
  }

  /** Clicks an item of the native menu, as in `clickMenu('File', 'Open…')`. */
  clickMenu(...labels) {
    return this.electron.evaluate(({ Menu }, labels) => {
      let item = { submenu: Menu.getApplicationMenu() };
      for (const label of labels)
        item = item.submenu.items.find((each) => each.label.replace('&', '') === label);
      item.click();
    }, labels);
  }

  /** Calls the lab through the page's own bridge, to set a scene or to check what was stored. */
  async call(name, request = {}) {
    return valueOf(await this.page.evaluate((call) => window.svag.invoke(...call), [name, request]));
  }

  /** Writes NAME.png to test-results/screenshots/, or to the folder that SVAG_SCREENSHOTS names. */
  screenshot(name) {
    const folder = process.env.SVAG_SCREENSHOTS ?? 'test-results/screenshots';
    return this.page.screenshot({ path: path.join(folder, `${name}.png`) });
  }
}

export const test = base.extend({
  /** More environment for the app: `test.use({ appEnv: { … } })`. */
  appEnv: [{}, { option: true }],

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async home({}, use) {
    const home = realpathSync(mkdtempSync(path.join(tmpdir(), 'svag-e2e-')));
    await use(home);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  },

  async app({ home, appEnv }, use) {
    const need = "Electron's binary and a display";
    base.skip(!packaged && !available(executablePath && hasDisplay(), need), `Needs ${need}.`);
    const app = new App(home, appEnv);
    await app.launch();
    await use(app);
    await app.close();
    expect(app.pageErrors).toEqual([]);
  },
});
