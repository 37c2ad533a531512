import { readFileSync } from 'node:fs';
import path from 'node:path';
import {
  audit,
  button,
  charts,
  columnsPainted,
  field,
  go,
  legend,
  openExperiment,
  storeSweep,
} from './steps.ts';
import { expect, test } from './support/desktop.ts';

const figure = (page) => page.getByRole('region', { name: 'Figure' });
const ranking = (page) => page.getByRole('region', { name: 'Ranking', exact: true });
const landscape = (page) => page.getByRole('group', { name: /^Landscape of/ });
const preview = async (page) =>
  decodeURIComponent(await page.getByRole('img', { name: /Preview/ }).getAttribute('src'));

/** The colour and dash of a swatch. */
const lookIn = (scope) =>
  scope
    .locator('svg path')
    .evaluate((line) => ['stroke', 'stroke-dasharray'].map((name) => line.getAttribute(name)));

test('the cost and the landscape of a grid are plotted by its settings', async ({ app }) => {
  const { page } = app;
  const methods = [{ name: 'svrg', grid: { batch: [1, 2], stage: ['n/2', 'n', '2n'] } }];
  await storeSweep(app, { name: 'grid', methods, seeds: 2, tolerance: 1e-2 });
  await openExperiment(page, 'grid');
  await button(page, 'Cost').click();
  await field(page, 'Setting along x').selectOption('stage');
  await expect(charts(page)).toHaveAccessibleName(/against stage$/);
  await button(page, 'Landscape').click();
  await expect(field(page, 'Setting along y')).toHaveValue('batch');
  await field(page, 'Setting along y').selectOption('stage');
  await expect(field(page, 'Setting along x')).toHaveValue('batch');
});

test('a grid opens on its overview, is edited, and is the same after a restart', async ({ app }) => {
  let { page } = app;
  const grid = { theta: [1, '0.03n', '0.1n', '0.3n', 'n'], step: ['0.25/L', '0.5/L', '1/L', '2/L', '8/L'] };
  await storeSweep(app, { name: 'grid', ...grid, epochs: 50, tolerance: 1e-5 });
  await openExperiment(page, 'grid');

  await test.step('a cell opens its traces, by keyboard too', async () => {
    await expect(landscape(page).getByRole('button')).toHaveCount(25);
    await expect(landscape(page).getByRole('button', { name: /the best$/ })).toHaveCount(1);
    await expect(charts(page)).toHaveCount(1);
    await expect(legend(page)).toHaveCount(5);
    await audit(app, 'overview');
    await landscape(page)
      .getByRole('button', { name: /^θ = 0.1n, λ = 0.5\/L/ })
      .press('ArrowUp');
    await page.keyboard.press('Enter');
    await expect(charts(page).last()).toHaveAccessibleName('Chart of each seed of θ = 0.1n, λ = 1/L');
    await audit(app, 'cell');
    await button(page, 'Close the runs').click();
  });

  await test.step('the best steps have the looks of their rows in the ranking', async () => {
    await button(page, 'Other views').click();
    await button(page, 'Best steps').click();
    await expect(legend(page)).toHaveCount(5);
    await expect(ranking(page).getByRole('rowheader')).toHaveCount(5);
    for (const entry of await legend(page).all()) {
      const row = ranking(page).getByRole('rowheader', { name: await entry.innerText(), exact: true });
      expect(await lookIn(row)).toEqual(await lookIn(entry));
    }
  });

  await test.step('the preview follows the edits', async () => {
    await button(page, 'Curves').click();
    await button(page, 'λ = 8/L').click();
    await field(page, 'Tolerance').fill('1e-4');
    await button(page, 'Edit…').click();
    await field(page, 'Title').fill('Bias <b>helps</b>');
    await field(page, 'Name of θ = 0.1n').fill('Our choice');
    await field(page, 'Colour of θ = 0.1n').fill('#cc0077');
    await button(page, 'Move θ = 0.1n up').click();
    await page.keyboard.press('Enter');
    await field(page, 'x to').fill('40');
    await field(page, 'y label').fill('error');
    await field(page, 'Height in mm').fill('90');
    await field(page, 'Font').selectOption('Serif');
    await expect
      .poll(() => preview(page))
      .toMatch(/Serif.*Bias &lt;b&gt;helps.*#cc0077.*Our choice.*\(SAG\)/s);
    await expect(page.getByText('178 × 90 mm')).toBeVisible();
    await audit(app, 'edit');
    await button(page, 'Apply').click();
    await expect(ranking(page).getByRole('rowheader', { name: /^Our choice, λ/ })).toHaveCount(4);
    await field(page, 'y axis').selectOption('F(x)');
    await expect(charts(page)).toHaveAccessibleName(/^Chart of F\(x\)/);
    await expect.poll(async () => (await app.call('experiments.get', { id: 1 })).chart?.y).toBe('objective');
  });

  page = await app.restart();
  await openExperiment(page, 'grid');
  await field(page, 'y axis').selectOption('‖∇F(x)‖');
  await expect(charts(page)).toHaveAccessibleName(/^Chart of error/);
  await expect(figure(page).getByRole('heading')).toHaveText('Bias <b>helps</b>');
  await expect(legend(page).first()).toHaveText('Our choice');
  await expect(button(page, 'λ = 8/L')).toHaveAttribute('aria-pressed', 'false');
  await expect(field(page, 'Tolerance')).toHaveValue(/^(1e-4|0.0001)$/);
  await expect.poll(() => columnsPainted(charts(page), '#cc0077')).toBeGreaterThan(100);
});

test('a study shows its profile, finds its optima, and outlives a deleted experiment', async ({ app }) => {
  const { page } = app;
  const experiments = [];
  for (const loss of ['logistic', 'squared-hinge', 'least-squares'])
    experiments.push(await storeSweep(app, { name: loss, problem: { loss }, epochs: 40 }));
  await app.call('comparisons.save', { name: 'study', comparison: { experiments, facet: 'problem' } });
  await go(page, 'Compare');
  await page.getByRole('button', { name: /^study/ }).click();
  await expect(charts(figure(page))).toHaveCount(3);
  await button(page, 'Profile').click();
  await expect(charts(page)).toHaveCount(1);
  await expect(charts(page)).toHaveAccessibleName(/fraction of problems/);
  await button(page, 'Curves').click();

  await field(page, 'y axis').selectOption('F(x) − F*');
  await expect(figure(page).getByRole('note')).toContainText('F* is not known yet for heart_scale, logistic');
  await audit(app, 'study');
  await button(page, 'Find F*').click();
  await expect(figure(page).getByRole('img', { name: /^Chart of F\(x\) − F\*/ })).toHaveCount(3);

  await app.call('experiments.delete', { ids: [experiments[0]] });
  await expect(charts(figure(page))).toHaveCount(2);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await button(page, 'Restore').click();
  await expect(charts(figure(page))).toHaveCount(3);

  await test.step('the Theory chart exports too', async () => {
    const file = path.join(app.home, 'bounds.svg');
    await app.answerDialog(file);
    await go(page, 'Theory');
    await button(page, 'operators, sharpened').click();
    await button(page, 'Export…').click();
    await field(page, 'Format').selectOption('SVG');
    await field(page, 'Name of gradients, paper').fill('Theorem 2');
    await button(page, 'Save…').click();
    await expect(page.getByRole('dialog')).toBeHidden();
    expect(readFileSync(file, 'utf8').match(/(?<=>)(Theorem 2|\w+, \w+)(?=<\/text>)/g)).toEqual([
      'Theorem 2',
      'gradients, sharpened',
      'operators, paper',
    ]);
  });
});
