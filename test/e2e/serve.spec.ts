import { once } from 'node:events';
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import path from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { chromium } from '@playwright/test';
import { RESOURCES_FOLDER } from '../../src-main/paths.ts';
import { available } from '../support/data.ts';
import { startServing } from '../support/serving.ts';
import { chromiumPath } from './support/browser-app.ts';
import { expect, test as base } from './support/desktop.ts';

/** What `ssh -L` does: another local port leads to the server's. */
async function tunnelTo(url) {
  const tunnel = createServer((near) => {
    const far = connect(Number(url.port), url.hostname);
    near
      .on('error', () => far.destroy())
      .pipe(far.on('error', () => near.destroy()))
      .pipe(near);
  });
  await once(tunnel.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://localhost:${tunnel.address().port}${url.pathname}`;
}

const test = base.extend({
  async served({ home }, use) {
    const server = await startServing(['serve'], { cwd: home, env: { SVAG_HOME: path.join(home, 'lab') } });
    const browser = await chromium.launch({ executablePath: chromiumPath });
    const page = await (await browser.newContext()).newPage();
    await page.goto(await tunnelTo(server.url));
    await use({ page, server });
    await browser.close();
    await server.stop();
  },
});

test.skip(!available(chromiumPath, 'Chromium'), 'Needs Chromium on the PATH, or SVAG_CHROMIUM.');

test("through a tunnel, a browser opens the server's file, sweeps it and sees the curves", async ({
  home,
  served,
}) => {
  const { page, server } = served;
  mkdirSync(path.join(home, 'data'));
  copyFileSync(
    path.join(RESOURCES_FOLDER, 'examples', 'heart_scale'),
    path.join(home, 'data', 'on the server'),
  );

  await page.getByRole('button', { name: 'Open a dataset…' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name or path').fill('missing');
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toContainText('There is no missing in');
  await dialog.getByRole('option', { name: 'data/' }).dblclick();
  await expect(dialog.getByRole('option', { name: 'on the server' })).toBeVisible();
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);
  await page.screenshot({ path: 'test-results/screenshots/server-files.png' });
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');

  await page.getByRole('button', { name: 'Run comparison' }).click();
  await expect(page.locator('canvas').first()).toBeVisible();
  await expect(page.getByRole('group', { name: 'Legend' }).getByText('SAGA')).toBeVisible();

  await page.getByRole('button', { name: 'Export…' }).click();
  const downloading = page.waitForEvent('download');
  await dialog.getByRole('button', { name: 'Save…' }).click();
  expect(readFileSync(await (await downloading).path(), 'utf8')).toContain('%PDF-');

  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['1 1:1'], 'dropped.svm'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  await expect(page.getByText('dropped.svm: a browser cannot open a dropped file')).toBeVisible();

  const link = page.getByRole('link', { name: 'Experiments' }).first();
  expect(await link.evaluate(({ pathname }) => pathname), 'a new tab needs the token too').toBe(
    server.url.pathname,
  );

  await server.stop();
  await page.getByRole('button', { name: 'Export…' }).click();
  await expect(page.getByText('The server is not responding').first()).toBeVisible();
});
