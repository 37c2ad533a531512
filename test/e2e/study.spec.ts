import { audit, button, charts, field, go, HEART_SCALE, setUp, unfold } from './steps.ts';
import { expect, test } from './support/desktop.ts';

test('a study is set up in the form, which keeps it over a restart, and is found again from Start', async ({
  app,
}) => {
  let { page } = app;
  await go(page, 'New sweep');
  await app.answerDialog(HEART_SCALE);
  await button(page, 'Open file…').click();
  await expect(setUp(page)).toContainText('heart_scale (270 rows)');
  await button(page, 'Several problems…').click();
  const dialog = page.getByRole('dialog', { name: 'Sweep several problems' });
  await field(dialog, 'Squared hinge').check();
  await field(dialog, 'Values of γ').fill('0.1, 1/n');
  await audit(app, 'study-dialog');
  await button(dialog, 'Use 4 problems').click();
  await unfold(page, 'θ, steps');
  await field(page, 'θ values').fill('0.1n, saga');
  await unfold(page, 'Budget');
  await field(page, 'Passes').fill('15');
  await field(page, 'Tolerance').fill('1e-2*start');

  page = await app.restart();
  await go(page, 'New sweep');
  await expect(setUp(page)).toContainText('tuned steps · 10 seeds · 15 passes');
  await expect(field(page, 'Tolerance')).toHaveValue('1e-2*start');
  await field(page, 'Show the settings of').selectOption('heart_scale, squared hinge, γ = 1/n');
  await expect(field(page, 'γ (L2 weight)')).toHaveValue('1/n');
  await expect(page.getByRole('region', { name: 'Plan' })).toContainText('20 runs for each problem');
  await audit(app, 'study-form');
  await button(page, 'Run study').click();
  await expect
    .poll(async () => (await app.call('experiments.list')).map(({ status }) => status))
    .toEqual(Array(4).fill('done'));

  await go(page, 'Start');
  await audit(app, 'recent');
  await page.getByRole('link', { name: /heart_scale: 2 losses, 2 values of γ/ }).click();
  await expect.poll(() => charts(page).count()).toBeGreaterThanOrEqual(4);

  await go(page, 'New sweep');
  await unfold(page, 'Scaling, intercept');
  await field(page, 'Add an intercept').check();
  await button(page, 'Paper’s defaults').click();
  await expect(field(page, 'Add an intercept')).not.toBeChecked();
  await expect(field(page, 'γ (L2 weight)')).toHaveValue('0');
  await expect(field(page, 'Steps λ')).toHaveValue('0.5/L');
  await button(page, 'Comparison’s defaults').click();
  await expect(field(page, 'γ (L2 weight)')).toHaveValue('1/n');
  await expect(setUp(page)).toContainText('6 values of θ · tuned steps');
});
