// Also run against the packaged and the installed app, through SVAG_PACKAGED_APP.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from './support/desktop.ts';

test('runs a real sweep, and finds it again after a restart', async ({ app }) => {
  await app.page.getByRole('button', { name: /^Run example.*heart_scale/i }).click();
  await expect
    .poll(() => app.call('experiments.list'))
    .toMatchObject([{ status: 'done', runsDone: 60, runsDiverged: 0 }]);

  const page = await app.restart();
  await app.clickMenu('View', 'Experiments');
  await page
    .getByRole('main')
    .getByRole('link', { name: /^Which θ is fastest/ })
    .click();
  await expect(page.locator('canvas').first()).toBeVisible();
  await expect(page.getByRole('group', { name: 'Legend' }).getByText('SAGA')).toBeVisible();

  const file = path.join(app.home, 'figure.pdf');
  await app.answerDialog(file);
  await page.getByRole('button', { name: 'Export…' }).click();
  await page.getByRole('button', { name: 'Save…' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(readFileSync(file, 'utf8')).toContain('%PDF-');

  await page.getByRole('button', { name: 'Copy the figure' }).click();
  const holdsImage = ({ clipboard }) =>
    clipboard.availableFormats?.().includes('image/png') ?? clipboard.has('image/png');
  await expect.poll(() => app.electron.evaluate(holdsImage)).toBe(true);
  await app.screenshot('smoke');
});
