import {
  audit,
  button,
  charts,
  chooseAction,
  expectStatus,
  field,
  go,
  HEART_SCALE,
  setUp,
  unfold,
} from './steps.ts';
import { expect, test } from './support/desktop.ts';

test('a study is set up in the form, which keeps it over a restart, and is one row of the experiments', async ({
  app,
}) => {
  let { page } = app;
  await go(page, 'New sweep');
  await app.answerDialog(HEART_SCALE);
  await button(page, 'Open file…').click();
  await expect(setUp(page)).toContainText('heart_scale (270 rows)');
  await button(page, 'Study several problems…').click();
  const dialog = page.getByRole('dialog', { name: 'Set up a study' });
  await field(dialog, 'Squared hinge').check();
  await field(dialog, 'Values of γ').fill('0.1, 1/n');
  await audit(app, 'study-dialog');
  await button(dialog, 'Use 4 problems').click();
  await unfold(page, 'Loss, γ');
  await field(page, 'Test set').selectOption('Hold out 20%');
  await unfold(page, 'θ, steps');
  await field(page, 'θ values').fill('0.1n, saga');
  await unfold(page, 'Budget');
  await field(page, 'Passes').fill('15');
  await field(page, 'Tolerance').fill('1e-2*start');

  page = await app.restart();
  await go(page, 'New sweep');
  await expect(setUp(page)).toContainText('tuned steps · 10 seeds · at most 15 passes');
  await expect(field(page, 'Tolerance')).toHaveValue('1e-2*start');
  await field(page, 'Show the settings of').selectOption('heart_scale, squared hinge, γ = 1/n');
  await expect(field(page, 'γ (L2 weight)')).toHaveValue('1/n');
  await expect(field(page, 'Test set')).toHaveValue('0.2');
  await expect(page.getByRole('region', { name: 'Plan' })).toContainText('20 runs for each problem');
  await audit(app, 'study-form');
  await button(page, 'Run study').click();
  await expectStatus(page, 'Done');
  await expect(page.locator('main header')).toContainText('Study of 4 problems');
  await field(page, 'y axis').selectOption('testError');
  await chooseAction(
    page,
    'θ = 0.1n vs SAGA at tuned steps on heart_scale, 2 losses, 2 values of γ',
    'Rename…',
  );
  await field(page, 'Name').fill('Hearts');
  await button(page, 'Save').click();

  await go(page, 'Experiments');
  const names = page.getByRole('table').getByRole('link');
  await expect(names).toHaveText(['Hearts']);
  await names.press('ArrowRight');
  await expect(names).toHaveCount(5);
  await audit(app, 'study-row');
  await button(page, 'Problems of Hearts').press('Enter');
  await field(page, 'Search experiments').fill('hinge 1/n');
  await expect(names).toHaveCount(1);
  await button(page, 'Problems of Hearts').click();
  await expect(names).toHaveText(['Hearts', /^Problem \d: γ = 1\/n$/]);
  await field(page, 'Select Hearts').check();
  await field(page, 'Search experiments').fill('');
  await expect(field(page, 'Select Hearts')).toBeChecked({ indeterminate: true });
  await field(page, 'Select Hearts').click();
  await button(page, 'Delete').click();
  await expect(page.getByText('Deleted the study “Hearts”.')).toBeVisible();
  await expect(page.getByText('No experiments yet')).toBeVisible();
  await button(page, 'Undo').click();

  await go(page, 'Start');
  await page.getByRole('link', { name: /^Hearts Study/ }).waitFor();
  await audit(app, 'recent');
  await page.getByRole('region', { name: 'Recent work' }).getByRole('link').click();
  await expect.poll(() => charts(page).count()).toBeGreaterThanOrEqual(4);
  await expect(charts(page).first()).toHaveAccessibleName(/test error/i);

  await chooseAction(page, 'Hearts', 'Run again with changes');
  await expect(setUp(page)).toContainText('Study of 4 problems');
  await unfold(page, 'Scaling, intercept');
  await field(page, 'Add an intercept').check();
  await button(page, 'Paper’s defaults').click();
  await expect(field(page, 'Add an intercept')).not.toBeChecked();
  await expect(field(page, 'γ (L2 weight)')).toHaveValue('0');
  await expect(field(page, 'Steps λ')).toHaveValue('0.5/L');
  await button(page, 'Recommended defaults').click();
  await expect(field(page, 'γ (L2 weight)')).toHaveValue('1/n');
  await expect(setUp(page)).toContainText('6 values of θ · tuned steps');
});
