import { audit, button, columnsPainted, field, go, HEART_SCALE } from './steps.ts';
import { expect, test } from './support/desktop.ts';

test('the Theory view gives the bounds for an n and for a dataset, with its optimum', async ({ app }) => {
  const { page } = app;
  const row = (name) => page.getByRole('row', { name }).getByRole('cell');
  await go(page, 'Theory');
  await field(page, 'Terms n').fill('100');
  await field(page, 'Another θ').fill('1.5n');
  await expect(row(/^θ = (10|0.1n) /)).toHaveText(['0.1644', '0.2806', '0.01087', '0.01105', '3.04×']);
  await expect(row(/^θ = 1.5n/).first()).toHaveText('does not apply');
  const chart = page.getByRole('img', { name: 'Step bounds against θ, for n = 100' });
  await page.emulateMedia({ colorScheme: 'light' });
  await expect.poll(() => columnsPainted(chart, '#8a2be2')).toBeGreaterThan(100);
  await audit(app, 'theory');

  await field(page, 'Bounds for').selectOption('A dataset');
  await expect(page.getByRole('heading', { name: 'Choose a dataset' })).toBeVisible();
  await app.answerDialog(HEART_SCALE);
  await button(page, 'Open file…').click();
  await expect(page.getByRole('img', { name: /for n = 270$/ })).toBeVisible();
  await button(page, 'Find the optimum').click();
  const { objective } = await app.call('optima.find', { problem: { kind: 'linear', dataset: HEART_SCALE } });
  await expect(page.getByRole('definition').first()).toHaveText(objective.toPrecision(15));
  await audit(app, 'theory-dataset');
});
