import { readFileSync } from 'node:fs';
import path from 'node:path';
import { thetaColor } from '../../src-shared/figures/palette.ts';
import {
  audit,
  button,
  charts,
  columnsPainted,
  expectStatus,
  field,
  go,
  HEART_SCALE,
  legend,
  openExperiment,
  storeSweep,
} from './steps.ts';
import { expect, test } from './support/desktop.ts';

const ROWS = 270;
const SAGA = thetaColor(ROWS, ROWS).light;

const figure = (page) => page.getByRole('region', { name: 'Figure' });
const ranking = (page) => page.getByRole('region', { name: 'Ranking', exact: true });
const readout = (page) => figure(page).getByRole('status');

/** The first and last x that the keyboard's read-out reaches, which is the range in view. */
async function rangeInView(page) {
  const ends = [];
  for (const key of ['Home', 'End']) {
    await charts(page).press(key);
    ends.push(Number((await readout(page).locator('caption').innerText()).split(': ')[1]));
  }
  return ends;
}

async function drag(page, from, to) {
  const box = await charts(page).boundingBox();
  const place = ([x, y]) => [box.x + x * box.width, box.y + y * box.height];
  await page.mouse.move(...place(from));
  await page.mouse.down();
  await page.mouse.move(...place(to), { steps: 6 });
  await page.mouse.up();
}

/** Pastes into the page, since Electron's own way to read an image differs between its versions. */
async function pastedImageWidth({ page }) {
  await page.evaluate(() => {
    document.addEventListener('paste', ({ clipboardData }) => (window.pasted = clipboardData.files[0]));
  });
  await field(page, 'Tolerance').press('ControlOrMeta+V');
  await page.waitForFunction(() => window.pasted);
  return page.evaluate(async () => (await createImageBitmap(window.pasted)).width);
}

/** Unfolds the format's group, if it is in one. */
async function chooseFormat(page, format) {
  if (!(await field(page, format).isVisible()))
    await page
      .locator('details', { has: field(page, format) })
      .locator('summary')
      .click();
  await field(page, format).check();
}

test('a chart is read, zoomed, panned and restyled', async ({ app }) => {
  const { page } = app;
  await storeSweep(app, { name: 'heart' });
  await openExperiment(page, 'heart');

  await test.step('the read-out follows the pointer', async () => {
    await charts(page).hover();
    await expect(readout(page).getByRole('row')).toHaveCount(4);
    await audit(app, 'readout');
    expect(await rangeInView(page)).toEqual([0, 30]);
  });

  await test.step('a box zooms, Shift pans, and a button resets', async () => {
    await drag(page, [0.4, 0.05], [0.7, 0.85]);
    const [first, last] = await rangeInView(page);
    expect(first).toBeGreaterThan(5);
    expect(last).toBeLessThan(25);
    await page.keyboard.down('Shift');
    await drag(page, [0.3, 0.5], [0.8, 0.5]);
    await page.keyboard.up('Shift');
    // The points that the pan brought into view arrive with the next figure.
    await expect.poll(async () => (await rangeInView(page))[0]).toBeLessThan(first - 2);
    await button(page, 'Reset zoom').click();
    await expect.poll(() => rangeInView(page)).toEqual([0, 30]);
  });

  await test.step('the legend works by keyboard, and the ranking follows it', async () => {
    await legend(page).last().press('Space');
    await expect.poll(() => columnsPainted(charts(page), SAGA)).toBe(0);
    await expect(ranking(page).getByRole('rowheader')).toHaveCount(3);
    await legend(page).last().press('Enter');
    await expect.poll(() => columnsPainted(charts(page), SAGA)).toBeGreaterThan(200);
  });

  await test.step('axes, centre, band and tolerance', async () => {
    await field(page, 'y axis').selectOption('F(x)');
    await field(page, 'x axis').selectOption('iterations');
    await button(page, 'log x axis').click();
    await button(page, 'More').click();
    await field(page, 'Average over seeds').selectOption('Geometric mean');
    await field(page, 'Spread over seeds').selectOption('Each seed');
    await page.keyboard.press('Escape');
    await expect(charts(page)).toHaveAccessibleName('Chart of F(x) against iterations');
    await expect(figure(page)).toContainText('Geometric mean of 6 seeds, with each seed as a thin line.');
    await expect.poll(() => rangeInView(page)).toEqual([ROWS, 30 * ROWS]);
    await field(page, 'y axis').selectOption('‖∇F(x)‖');
    await field(page, 'Tolerance').fill('2e-3');
    await expect(ranking(page).getByRole('columnheader', { name: 'Iterations to 0.002' })).toBeVisible();
  });

  await test.step('the baseline’s ratio to itself is 1', async () => {
    await button(page, 'More').click();
    await field(page, 'Ratio to a baseline').selectOption('θ = n (SAGA)');
    await expect(charts(page)).toHaveAccessibleName(/ratio to θ = n \(SAGA\)/);
    await audit(app, 'ratio');
    await page.keyboard.press('Escape');
    await charts(page).press('End');
    await expect(readout(page).getByRole('row', { name: /SAGA/ }).getByRole('cell')).toHaveText('1');
  });
});

test('a comparison with diverged runs is split into small multiples, saved and reopened', async ({ app }) => {
  let { page } = app;
  await storeSweep(app, { name: 'mild', theta: [1, 'n'] });
  await storeSweep(app, { name: 'wild', theta: [1, 'n'], step: '40/L', problem: { loss: 'least-squares' } });
  await openExperiment(page, 'mild');
  await button(page, 'Compare with…').click();
  await page.getByRole('dialog').getByRole('checkbox', { name: /wild/ }).check();
  await audit(app, 'picker');
  await button(page, 'Overlay').click();
  await expect(legend(page).filter({ hasText: /6.* diverged/ })).toHaveCount(2);
  await expect(figure(page)).toContainText('divergence');

  await button(page, 'More').click();
  await field(page, 'Split into panels').selectOption('By loss');
  await page.keyboard.press('Escape');
  await expect(charts(page)).toHaveCount(2);
  await legend(page).first().click();
  await button(page, 'Save…').click();
  await field(page, 'Name').fill('<b>Two losses</b>');
  await button(page, 'Save').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('<b>Two losses</b>');
  await audit(app, 'multiples');

  page = await app.restart();
  await go(page, 'Compare');
  await page.getByRole('button', { name: /^<b>Two losses/ }).click();
  await expect(charts(page)).toHaveCount(2);
  await expect(legend(page).first()).toHaveAttribute('aria-pressed', 'false');
});

test('every format is saved, and figures and tables are copied', async ({ app }) => {
  const { page } = app;
  await storeSweep(app, { name: 'heart', seeds: 4, epochs: 10 });
  await openExperiment(page, 'heart');
  await button(page, 'Export…').click();
  await expect(page.getByRole('img', { name: /Preview/ })).toBeVisible();
  await audit(app, 'export');
  await expect(page.getByRole('radio')).toHaveCount(4);
  await expect(field(page, 'Figure as PDF')).toBeChecked();
  await button(page, 'Cancel').click();

  const pdf = path.join(app.home, 'figure.pdf');
  await app.answerDialog(pdf);
  await button(page, 'Save PDF').click();
  await expect(page.getByText(`Saved ${pdf}`)).toBeVisible();
  expect(readFileSync(pdf, 'latin1')).toMatch(/^%PDF-/);

  async function saved(format, choose) {
    const file = path.join(app.home, format);
    await app.answerDialog(file);
    await button(page, 'Export…').click();
    await chooseFormat(page, format);
    await choose?.();
    await button(page, 'Save…').press('Enter');
    await expect(page.getByRole('dialog')).toBeHidden();
    return readFileSync(file);
  }

  const marks = {
    'Figure as SVG': /<svg/,
    'Figure as pgfplots source': /\\addplot/,
    'Report as HTML': /^<!doctype html>/i,
    'Ranking as CSV': /SAGA/,
    'Ranking as LaTeX': /\\begin\{tabular/,
    'Traces as CSV': /^method,theta,step,seed,iteration,epoch,gradient_norm/,
    'Traces as JSON': /"name": ?"heart"/,
    'Every run’s weights as CSV': /^svag,270,/m,
    'One run’s model for LIBLINEAR': /^solver_type /,
    'Sweep file': /"epochs": 10/,
  };
  for (const [format, mark] of Object.entries(marks)) expect(String(await saved(format))).toMatch(mark);

  const script = await saved('NumPy script of a run', async () => {
    await field(page.getByRole('dialog'), 'Series').selectOption('θ = 0.1n, λ = 0.5/L');
    await field(page, 'Seed').fill('3');
  });
  expect(String(script)).toMatch(/^theta = 27$/m);
  expect(String(script)).toMatch(/^seed\b.* = 3\b/m);

  const png = await saved('Figure as PNG', () => field(page, 'Width').selectOption('Full page (178 mm)'));
  expect(png.readUInt32BE(16)).toBe(7 * 600);

  await button(page, 'Copy the figure').click();
  await expect(page.getByText('Copied the figure')).toBeVisible();
  expect(await pastedImageWidth(app)).toBe(7 * 600);

  await button(page, 'Export…').click();
  await chooseFormat(page, 'Ranking as LaTeX');
  await button(page, 'Copy to clipboard').click();
  await expect.poll(() => app.clipboardText()).toContain('tabular');
});

test('the optimum unlocks F − F* and the guarantee on a covered series', async ({ app }) => {
  const { page } = app;
  // With γ = 0 the lab finds the optimum by itself, to check that the runs converge.
  const problem = { l2: 0.5, l2Mode: 'stored' };
  await storeSweep(app, { name: 'covered', theta: [1, 'n'], step: '0.9*bound', problem });
  await openExperiment(page, 'covered');
  await button(page, 'Find the optimum').click();
  await expect(charts(page)).toHaveAccessibleName('Chart of F(x) − F* against epochs');
  await field(page, 'y axis').selectOption('‖∇F(x)‖');
  await button(page, 'More').click();
  await field(page, 'Show the proven guarantee').check();
  await page.keyboard.press('Escape');
  await expect(figure(page).getByRole('figure')).toContainText('O(1/t) guarantee');
  await page.getByText('Settings and theorem coverage').click();
  await expect(page.getByRole('cell', { name: 'Covered: gradient theorem', exact: true })).toHaveCount(2);
  await audit(app, 'coverage');
});

test('a race, as svag tune stores it, opens with its result', async ({ app }) => {
  const { page } = app;
  const sweep = {
    problem: { dataset: HEART_SCALE, l2: 1e-3 },
    methods: ['svag', 'svrg'],
    theta: [1, '0.1n', 'n'],
  };
  const { id } = await app.call('tuning.start', { sweep, tolerance: 1e-4 });
  await page.evaluate((id) => (location.hash = `/experiments/${id}`), id);

  const race = page.getByRole('region', { name: 'The race' });
  await expect(race.getByRole('rowheader')).toHaveCount(4);
  await expectStatus(page, 'Done');
  await expect(race.getByRole('columnheader', { name: 'Passes' })).toBeVisible();
  const { sentence, candidates } = await app.call('tuning.result', { id });
  await expect(page.getByRole('note').first()).toContainText(sentence);
  await expect(race.getByRole('row', { name: /winner/ })).toContainText(candidates[0].label);
  await audit(app, 'tuned');
});
