import { readFileSync } from 'node:fs';
import path from 'node:path';
import { audit, button, charts, field, go } from './steps.ts';
import { expect, test } from './support/desktop.ts';

const maps = (page) => page.getByRole('application', { name: /^Stability map of/ });

test('one click puts a dataset beside the rotation, and a cell opens its trace', async ({ app }) => {
  const { page } = app;
  await go(page, 'Stability maps');
  await expect(page.getByRole('heading', { name: 'No maps yet' })).toBeVisible();
  await audit(app, 'maps-empty');
  await button(page, 'Compare gradients with rotations').click();
  await expect(maps(page)).toHaveCount(2);
  await expect(page.getByRole('progressbar')).toHaveCount(0, { timeout: 90_000 });
  await expect.poll(() => maps(page).last().locator('.cells').count()).toBeGreaterThan(5);
  await audit(app, 'maps');

  // The top left cell: θ = 0 at the largest step.
  await maps(page).first().focus();
  for (const key of ['Home', 'PageUp']) await page.keyboard.press(key);
  await expect(page.getByText('θ = 0, λ = 20/L: diverged')).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(page.getByText('Not proven: the step is 5,440 × the bound')).toBeVisible();
  await expect(charts(page)).toHaveCount(1);

  await field(page, 'Zoom in on θ ≈ n').check();
  const { width, height } = await maps(page).last().boundingBox();
  await maps(page)
    .last()
    .click({ position: { x: width * 0.51, y: height * 0.5 } });
  await expect(page.getByRole('heading', { name: /^θ = 270 = n, λ/ })).toBeVisible();
  await expect(page.getByText('Covered: gradient theorem')).toBeVisible();
  await expect(charts(page)).toHaveCount(2);
  await audit(app, 'maps-cell');
  await page.keyboard.press('Escape');
  await expect(charts(page)).toHaveCount(1);

  const file = path.join(app.home, 'maps.svg');
  await app.answerDialog(file);
  await button(page, 'Save SVG').click();
  await expect(page.getByText(/^Saved .*\.svg/)).toBeVisible();
  expect(readFileSync(file, 'utf8')).toContain('Map of heart_scale');
});

test('a new map fills in while it runs, and a sweep that is no grid says why', async ({ app }) => {
  const { page } = app;
  await go(page, 'Stability maps');
  await button(page, 'New map…').click();
  await field(page, 'n (operators)').fill('30000');
  await expect(button(page, 'Run')).toBeEnabled();
  await audit(app, 'maps-new');
  await button(page, 'Run').click();
  await expect(maps(page).locator('.cells').first()).toBeAttached();
  await button(page, 'Cancel').click();
  await expect(button(page, 'Resume')).toBeVisible();
  await audit(app, 'maps-partial');

  const sweep = { problem: { kind: 'rotation', n: 50 }, step: '0.9*bound', seeds: 1, view: 'map' };
  const { id } = await app.call('experiments.start', { sweep });
  await field(page, 'Add a map beside this one').selectOption(String(id));
  await expect(page.getByRole('alert')).toContainText('a map needs the same steps for every θ');
});
