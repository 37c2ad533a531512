import { _electron } from '@playwright/test';
import { electronArguments, findElectron, hasDisplay } from '../../../src-main/hosts/cli/electron.ts';
import { valueOf } from '../../../src-shared/api/desktop.ts';
import { App } from './app.ts';

const packaged = process.env.SVAG_PACKAGED_APP;
const executablePath = packaged ?? findElectron();

export const hasElectron = () => Boolean(packaged ?? (executablePath && hasDisplay()));

/** The desktop app: the build in out/, or the executable that SVAG_PACKAGED_APP names. */
export class ElectronApp extends App {
  /** Playwright's ElectronApplication. A restart replaces it. */
  electron;

  constructor(home, env) {
    super(home);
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
    this.watch(await this.electron.firstWindow());
    await this.isShown();
  }

  /** Quits as a user does, and agrees when asked about a running sweep. */
  async close() {
    if (!this.isRunning) return;
    await this.answerQuestion('Quit');
    await this.electron.close();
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

  clipboardText() {
    return this.electron.evaluate(({ clipboard }) => clipboard.readText());
  }
}
