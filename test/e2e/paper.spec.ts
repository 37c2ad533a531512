import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { lookalike, sendHalf, startMirror } from '../paper/mirror.ts';
import { audit, button, charts, field, go } from './steps.ts';
import { test as desktopTest, expect } from './support/desktop.ts';

const test = desktopTest.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async mirror({}, use) {
    const mirror = await startMirror();
    await use(mirror);
    mirror.close();
  },
  appEnv: ({ mirror }, use) => use({ SVAG_DATASET_MIRROR: mirror.url }),
});

test('the gallery names missing data, downloads it, and draws its panels', async ({ app, mirror }) => {
  const panel = (id) => app.page.getByRole('article', { name: `Panel ${id}` });
  const folder = path.join(app.home, 'sets');
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'protein.val'), lookalike(20));
  const { page } = app;
  await go(page, 'Paper');
  await expect(page.getByRole('article')).toHaveCount(14);
  await expect(button(page, 'Run 2 panels')).toBeEnabled();
  await audit(app, 'paper-empty');

  await app.answerDialog(folder);
  await button(page, 'Choose folder…').click();
  await expect(panel('2a')).toContainText('protein.bz2 is missing');
  await expect(panel('2a')).toContainText('protein.val is only a part of protein.');
  await expect(button(panel('2a'), 'Download')).toHaveAttribute(
    'title',
    `${mirror.url}/multiclass/protein.bz2`,
  );
  await button(panel('2c'), 'Download').click();
  await expect(panel('2c').getByRole('alert')).toContainText('but the set has 32,561 rows');

  let finish;
  mirror.respond = (response) => (finish = sendHalf(response));
  await button(panel('2b'), 'Download').click();
  await expect(panel('3b').getByRole('progressbar')).toHaveAttribute('aria-valuenow', /^[1-9]/);
  await audit(app, 'paper-missing');
  finish();
  await expect(button(page, 'Run 4 panels')).toBeEnabled();

  await field(page, 'Seeds').fill('3');
  await field(page, 'Epochs').fill('40');
  for (const id of ['1a', '2b', '3b']) await button(panel(id), 'Run').click();
  await expect(button(panel('3b'), 'Save as SVG')).toBeEnabled();
  await expect(charts(page)).toHaveCount(2);
  await expect(panel('3b')).toContainText('Mean of 3 seeds');
  await audit(app, 'paper');
  const file = path.join(app.home, 'panel.svg');
  await app.answerDialog(file);
  await button(panel('3b'), 'Save as SVG').click();
  await expect(page.getByText(/^Saved .*\.svg/)).toBeVisible();
  expect(readFileSync(file, 'utf8')).toContain('(3b) breast-cancer_scale');

  await go(await app.restart(), 'Paper');
  await expect(app.page.getByText('1 of the 6 datasets found.')).toBeVisible();
  await expect(panel('1a').getByRole('application')).toBeVisible();
});

test('the gallery uses a set that is open already', async ({ app }) => {
  const file = path.join(app.home, 'breast-cancer_scale');
  writeFileSync(file, lookalike());
  await app.call('datasets.open', { path: file });
  await go(app.page, 'Paper');
  await expect(button(app.page, 'Run 4 panels')).toBeEnabled();
});
