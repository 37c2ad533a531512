import { thetaColor } from '../../src-shared/figures/palette.ts';
import { dataFile, hasData } from '../support/data.ts';
import {
  answer,
  audit,
  button,
  charts,
  columnsPainted,
  expectStatus,
  field,
  go,
  legend,
  unfold,
} from './steps.ts';
import { expect, test } from './support/desktop.ts';

const PAPER_LABELS = ['θ = 1 (SAG)', 'θ = 0.01n', 'θ = 0.1n', 'θ = n (SAGA)'];
const A9A_ROWS = 32_561;

test('the first launch is one click from a comparison', async ({ app }) => {
  const { page } = app;
  const firstExample = page.getByRole('button', { name: /^Run example/ }).first();
  await firstExample.waitFor();
  await audit(app, 'welcome');

  await firstExample.click();
  await expectStatus(page, 'Done');
  await expect(legend(page)).toHaveCount(6);
  await expect(answer(page)).toContainText(/\d passes/);
  await audit(app, 'example');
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
