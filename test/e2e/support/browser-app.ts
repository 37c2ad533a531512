import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { chromium, test } from '@playwright/test';
import { valueOf } from '../../../src-shared/api/desktop.ts';
import { onPath } from '../../support/programs.ts';
import { startServing } from '../../support/serving.ts';
import { App } from './app.ts';
import { answerDialogs } from './browser-dialogs.ts';

export const chromiumPath =
  process.env.SVAG_CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome');

const needsDesktop = (feature) => test.skip(true, `Needs Electron: ${feature}.`);

let browser;

/** The same page in Chromium, through `svag serve`. A test that asks for a feature of the desktop is skipped. */
export class BrowserApp extends App {
  #env;
  #server;
  #port = '0';
  #storageState;
  #chosenPath;

  constructor(home, env) {
    super(home);
    this.#env = { SVAG_HOME: home, ...env };
  }

  get electron() {
    return needsDesktop('the main process');
  }

  async launch(...files) {
    browser ??= chromium.launch({ executablePath: chromiumPath });
    // The page's storage belongs to the port, so a restart keeps it.
    this.#server = await startServing(['serve', '--port', this.#port], { cwd: this.home, env: this.#env });
    this.#port = this.#server.url.port;
    const context = await (
      await browser
    ).newContext({
      viewport: { width: 1280, height: 800 },
      permissions: ['clipboard-read', 'clipboard-write'],
      storageState: this.#storageState,
    });
    context.newCDPSession = () => needsDesktop('dropping a file');
    await context.exposeFunction('chosenPath', () => this.#chosenPath);
    await context.exposeFunction('keepDownload', (bytes) => {
      if (this.#chosenPath) writeFileSync(this.#chosenPath, bytes);
    });
    await context.addInitScript(answerDialogs);
    this.watch(await context.newPage());
    await this.#open(files);
  }

  async #open(files) {
    const url = new URL(this.#server.url);
    for (const file of files) url.searchParams.append('open', path.resolve(this.home, file));
    await this.page.goto(url.href);
    await this.isShown();
  }

  async close() {
    if (this.page.isClosed()) return;
    this.#storageState = await this.page.context().storageState();
    await this.page.context().close();
    await this.#server.stop();
  }

  async answerDialog(file) {
    this.#chosenPath = file;
  }

  answerQuestion() {
    needsDesktop('a native message box');
  }

  /** Does what the item would do, where a browser has a way to. */
  async clickMenu(menu, item) {
    if (item === 'Open…') return this.#open([this.#chosenPath]);
    if (menu !== 'View' && item !== 'New Sweep') needsDesktop('the menu');
    await this.page.getByRole('navigation').getByRole('link', { name: item }).first().click();
  }

  async call(name, request = {}) {
    const response = await this.page.request.post(new URL(`api/${name}`, this.#server.url).href, {
      data: request,
      headers: { Origin: this.#server.url.origin },
    });
    if (!response.ok()) throw new Error(await response.text());
    return valueOf(await response.json());
  }

  clipboardText() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}
