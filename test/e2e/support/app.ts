import path from 'node:path';

/** What the tests see of the app, on a data folder of its own, whether Electron or a browser shows it. */
export class App {
  /** Playwright's page. A restart replaces it. */
  page;
  /** What the page threw or its content security policy refused. Any of these fails the test. */
  pageErrors = [];

  constructor(home) {
    this.home = home;
  }

  watch(page) {
    this.page = page;
    page.on('pageerror', (error) => this.pageErrors.push(error.message));
    page.on('console', (message) => {
      if (message.text().includes('Content Security Policy')) this.pageErrors.push(message.text());
    });
  }

  isShown() {
    return this.page.locator('#app > *').first().waitFor({ state: 'attached' });
  }

  async restart(...files) {
    await this.close();
    await this.launch(...files);
    return this.page;
  }

  /** Writes NAME.png to test-results/screenshots/, or to the folder that SVAG_SCREENSHOTS names. */
  screenshot(name) {
    const folder = process.env.SVAG_SCREENSHOTS ?? 'test-results/screenshots';
    return this.page.screenshot({ path: path.join(folder, `${name}.png`) });
  }
}
