import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { thetaColor } from '../../src-shared/figures/palette.ts';
import { dataFile, hasData } from '../support/data.ts';
import {
  addMethod,
  answer,
  audit,
  button,
  charts,
  chooseAction,
  columnsPainted,
  expectStatus,
  field,
  go,
  legend,
  resize,
  setUp,
  unfold,
} from './steps.ts';
import { expect, test } from './support/desktop.ts';

const PAPER_LABELS = ['θ = 1 (SAG)', 'θ = 0.01n', 'θ = 0.1n', 'θ = n (SAGA)'];
const A9A_ROWS = 32_561;

/** Three classes that overlap, on columns whose scales differ by a factor of a thousand. */
const PLANTS = Array.from({ length: 120 }, (_, row) => {
  const kind = [0, 0, 1, 2][row % 4];
  const [height, mass] = [kind + 2 * Math.sin(row), 1000 * (3 + Math.cos(3 * row) - kind / 2)];
  return [height.toFixed(3), mass.toFixed(0), ['clay', 'sand', 'peat'][row % 3], ['oak', 'ash', 'elm'][kind]];
});

test('the first launch is one click from a comparison', async ({ app }) => {
  const { page } = app;
  const firstExample = page.getByRole('button', { name: /^Run example/ }).first();
  await firstExample.waitFor();
  await audit(app, 'welcome');

  await firstExample.click();
  await expectStatus(page, 'Done');
  await expect(legend(page)).toHaveCount(6);
  await expect(answer(page)).toContainText(/\d passes/);
});

test('a CSV becomes a converged answer and a PDF in four clicks from the welcome screen', async ({ app }) => {
  const { page } = app;
  const file = path.join(app.home, 'plants.csv');
  writeFileSync(file, ['height,mass,soil,class', ...PLANTS].join('\n'));
  await resize(app, [1024, 700]);
  await app.answerDialog(file);
  await page.evaluate(() =>
    addEventListener('click', () => (window.clicks = (window.clicks ?? 0) + 1), true),
  );
  await button(page, 'Open a dataset…').click();
  await button(page.getByRole('dialog'), 'Open').click();
  await expect(setUp(page)).toContainText(/oak against the rest, γ = 1\/n, numeric columns standardised/);
  await expect(field(page, 'θ values')).toBeHidden();
  await audit(app, 'comparison-form');
  await button(page, 'Run comparison').click();
  await expectStatus(page, 'Done');

  const [{ id, name }] = await app.call('experiments.list');
  const [group] = (await app.call('comparisons.ranking', { comparison: { experiments: [id] } })).groups;
  expect(group.verdict).not.toBe('unconverged');
  await expect(answer(page)).toContainText(group.answer);
  await expect(legend(page)).toHaveCount(6);
  await expect(page.locator('main header')).toContainText(/\d+ passes/);
  for (const part of [answer(page), charts(page), legend(page).last()])
    await expect(part).toBeInViewport({ ratio: 1 });
  const [text, chart] = await Promise.all([answer(page).boundingBox(), charts(page).boundingBox()]);
  expect(text.y + text.height).toBeLessThan(chart.y);
  expect(chart.height).toBeGreaterThan(2 * text.height);
  await audit(app, 'comparison-answer');

  const pdf = path.join(app.home, 'answer.pdf');
  await app.answerDialog(pdf);
  await button(page, 'Save PDF').click();
  await expect(page.getByText(/^Saved .*\.pdf/)).toBeVisible();
  expect(readFileSync(pdf, 'latin1')).toMatch(/^%PDF-[^]*%%EOF\s*$/);
  expect(await page.evaluate(() => window.clicks)).toBe(4);

  await test.step('a baseline is tuned too, and meets SAGA alone', async () => {
    await chooseAction(page, name, 'Run again with changes');
    await unfold(page, 'Methods and sampling');
    await addMethod(page, 'SVRG');
    await expect(setUp(page)).toContainText('SAGA, SVRG');
    await button(page, 'Run comparison').click();
    await expect(legend(page)).toHaveText([/SAGA/, /SVRG/]);
    const [again] = await app.call('experiments.list');
    expect((await app.call('experiments.get', { id: again.id })).sweep).toMatchObject({
      problem: { standardizeFeatures: 'numbers', positiveLabels: ['oak'] },
      methods: [{ name: 'svag' }, { name: 'svrg', tune: { stage: expect.arrayContaining(['n/2']) } }],
      automatic: { tolerance: 'auto', passes: true },
    });
  });

  await test.step('a baseline is copied as a method file, which takes its place', async () => {
    const copy = path.join(app.home, 'my-sdca.js');
    await go(page, 'New sweep');
    await unfold(page, 'Methods and sampling');
    await addMethod(page, 'dual');
    const sdca = page.getByRole('group', { name: 'SDCA', exact: true });
    await expect(sdca).toContainText('Shalev-Shwartz');
    await expect(field(sdca, 'Steps for this method')).toHaveCount(0);
    await app.answerDialog(copy);
    await button(sdca, 'Copy as a method file…').click();
    await expect(setUp(page)).toContainText('SAGA, SVRG, my-sdca ·');
    expect(readFileSync(copy, 'utf8')).toBe(readFileSync('resources/methods/sdca.js', 'utf8'));
  });
});

test('a9a is swept over the four θ, and two saved experiments are overlaid after a restart', async ({
  app,
}) => {
  test.skip(!hasData, 'Needs SVAG_DATA_DIR.');
  let { page } = app;
  await go(page, 'Datasets');
  await app.answerDialog(dataFile('a9a'));
  await expect(page.getByText('No datasets yet')).toBeVisible();
  await button(page, 'Open a dataset…').click();
  const details = page.getByRole('region', { name: 'Dataset details' });
  await expect(details.getByRole('definition')).toHaveText([
    '32,561',
    '123',
    '451,592',
    '11.3%',
    '14',
    'LibSVM, 1-based',
  ]);
  await expect(button(details, 'Label 1, 7,841 rows')).toHaveAttribute('aria-pressed', 'true');
  await expect(button(details, 'Label -1, 24,720 rows')).toHaveAttribute('aria-pressed', 'false');
  await audit(app, 'datasets');

  await page.getByRole('link', { name: 'Compare methods' }).click();
  await expect(button(page, 'Run comparison')).toBeEnabled();
  await button(page, 'Paper’s defaults').click();
  await unfold(page, 'Loss, γ');
  await expect(field(page, 'Loss')).toHaveAccessibleDescription('L = 3.5');
  await expect(field(page, 'θ values')).toHaveValue('1, 0.01n, 0.1n, n');
  const row = page.getByRole('row', { name: /θ = 0\.1n/ });
  await expect(row).toContainText(/3256\.1\s*0\.5\/L\s*$/);
  await button(page, 'Show convergence guarantees').click();
  await expect(row).toContainText('Not proven');
  await unfold(page, 'Budget');
  await field(page, 'Epochs').fill('20');
  await field(page, 'Seeds').fill('3');
  await field(page, 'Name').fill('a9a, logistic');
  await audit(app, 'sweep');
  await button(page, 'Run sweep').click();
  await expectStatus(page, 'Done');
  await expect(legend(page)).toHaveText(PAPER_LABELS);
  for (const theta of [1, 0.01 * A9A_ROWS, 0.1 * A9A_ROWS, A9A_ROWS]) {
    await expect
      .poll(() => columnsPainted(charts(page), thetaColor(theta, A9A_ROWS).light))
      .toBeGreaterThan(200);
  }

  await go(page, 'New sweep');
  await unfold(page, 'Loss, γ');
  await field(page, 'Loss').selectOption('Squared hinge');
  await field(page, 'γ (L2 weight)').fill('1e-4');
  await field(page, 'Name').fill('a9a, squared hinge');
  await button(page, 'Run sweep').click();
  await expectStatus(page, 'Done');

  page = await app.restart();
  await go(page, 'Experiments');
  await field(page, 'Select a9a, logistic').check();
  await field(page, 'Select a9a, squared hinge').check();
  await page.getByRole('link', { name: 'Overlay' }).click();
  await expect(legend(page)).toHaveCount(8);
  await expect
    .poll(() => columnsPainted(charts(page), thetaColor(A9A_ROWS, A9A_ROWS).light))
    .toBeGreaterThan(200);
  await expect(page.getByRole('region', { name: 'Figure' }).getByRole('note')).toContainText(/problem/);
  await expect(page.getByRole('region', { name: 'Settings that differ' })).toContainText('squared hinge');
  await audit(app, 'overlay');
});
