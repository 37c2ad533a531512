import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { dataFile, hasData } from '../support/data.ts';
import {
  audit,
  button,
  charts,
  chooseAction,
  expectStatus,
  field,
  go,
  openExperiment,
  setUp,
  unfold,
} from './steps.ts';
import { expect, test } from './support/desktop.ts';

async function openInForm(app, file) {
  await app.answerDialog(file);
  await button(app.page, 'Open file…').click();
}

test('adult.data becomes a test-error curve and a model, with no typing', async ({ app }) => {
  test.skip(!hasData, 'Needs SVAG_DATA_DIR.');
  const { page } = app;
  await go(page, 'New sweep');
  await openInForm(app, dataFile('../tables/adult.data'));
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('status')).toContainText('Click “Predict”');
  await button(dialog, 'Open').click();
  await expect(field(dialog, 'Label column')).toBeFocused();
  await expect(dialog.getByRole('alert')).toBeHidden();
  await button(dialog, 'Predict Column 15').click();
  await expect(dialog.getByRole('status')).toHaveText('32,561 rows and 105 features');
  await expect(dialog.getByRole('row', { name: /State-gov/ })).toContainText(/1,836\s*8 one-hot features/);
  await audit(app, 'adult-preview');
  await button(dialog, 'Open').click();

  await expect(setUp(page)).toContainText('numeric columns standardised');
  await button(page, 'Paper’s defaults').click();
  const warning = page.getByRole('note').filter({ hasText: 'differ widely in scale' });
  await expect(warning).not.toContainText('scaleFeatures');
  await audit(app, 'adult-form');
  await expect(button(warning, 'Standardise features')).toBeVisible();
  // This cure keeps the rows sparse, and so the sweep short.
  await unfold(page, 'Scaling');
  await field(page, 'Scale features').check();
  await expect(warning).toBeHidden();
  await unfold(page, 'Loss, γ');
  await field(page, 'Test set').selectOption('Hold out 20%');
  await expect(page.getByText('6,512 test rows')).toBeVisible();
  await button(page, 'Run sweep').click();
  await expect(page.locator('main header').getByText('Done', { exact: true })).toBeVisible({
    timeout: 90_000,
  });

  await expect(page.locator('main header')).toContainText('predicts “Column 15”');
  await field(page, 'y axis').selectOption('testError');
  await expect(charts(page).first()).toHaveAccessibleName(/test error/i);
  const model = page.getByRole('region', { name: 'Model' });
  await unfold(model, 'Model');
  await expect(model).toContainText(/test error 1[45]\.\d+%/);
  await expect(model.getByRole('rowheader').first()).toHaveText('Column 11');
  await model.getByRole('table').scrollIntoViewIfNeeded();
  await audit(app, 'adult-model');
  const saved = path.join(app.home, 'weights.csv');
  await app.answerDialog(saved);
  await button(model, 'Weights as CSV').click();
  await expect(page.getByText(/^Saved .*\.csv/)).toBeVisible();
  expect(readFileSync(saved, 'utf8')).toContain(',Column 10=Female,');
});

test("a table's faults are cured in the preview, and the next dataset starts afresh, with its test file", async ({
  app,
}) => {
  const { page } = app;
  const table = path.join(app.home, 'cars.csv');
  writeFileSync(
    table,
    'id,doors,kg,mm,label\n11,2,900,1,0\n12,4,n.d.,2,1\n13,5more,1500,3,1\n14,4,1100,,0\n',
  );
  await go(page, 'New sweep');
  await openInForm(app, table);
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('alert')).toContainText('“doors”, “kg” cannot be read');
  await expect(dialog.getByRole('cell', { name: /Line 3 has "n.d."/ })).toBeVisible();
  await audit(app, 'table-faults');
  await field(dialog, 'Type of doors').selectOption('Categories');
  await expect(field(dialog, 'Type of doors')).toHaveValue('text');
  await field(dialog, 'Type of kg').selectOption('Numbers');
  await expect(dialog.getByRole('status')).toHaveText('4 rows and 5 features');
  await field(dialog, 'id').check();
  await field(dialog, 'Missing values').selectOption('Drop the row');
  await expect(dialog.getByRole('status')).toHaveText('2 rows and 5 features');
  await button(dialog, 'Open').click();
  await expect(setUp(page)).toContainText('numeric columns standardised, an intercept');

  for (const name of ['small', 'small.t']) writeFileSync(path.join(app.home, name), '1 1:1\n-1 2:1\n1 1:2\n');
  await openInForm(app, path.join(app.home, 'small'));
  await unfold(page, 'Loss, γ');
  await expect(button(page, 'Test on small.t')).toBeVisible();
  await audit(app, 'test-file');
  await button(page, 'Test on small.t').click();
  await expect(page.getByText('3 test rows')).toBeVisible();
  await unfold(page, 'Scaling');
  await expect(field(page, 'Standardise features')).not.toBeChecked();
  await expect(field(page, 'Add an intercept')).not.toBeChecked();
});

test('dates are shown as dates, and become days when they are ticked', async ({ app }) => {
  const { page } = app;
  const table = path.join(app.home, 'days.csv');
  writeFileSync(table, 'day,x,label\n2024-03-10,0.5,0\n2024-03-11,1.5,1\n');
  await go(page, 'New sweep');
  await openInForm(app, table);
  const dialog = page.getByRole('dialog');
  const row = dialog.getByRole('row', { name: /2024-03-10/ });
  await expect(row).toContainText('Left out: dates');
  await expect(row.locator('option:checked')).toHaveText('Dates');
  await row.getByRole('checkbox').check();
  await expect(row).toContainText('Feature, in days');
  await expect(dialog.getByRole('status')).toHaveText('2 rows and 2 features');
});

test('an experiment on a table that was misread is run again, not extended', async ({ app }) => {
  const { page } = app;
  const folder = path.join(app.home, 'misread');
  cpSync('test/datasets/cases/misread', folder, { recursive: true });
  const database = path.join(folder, 'lab.db');
  writeFileSync(database, gunzipSync(readFileSync(`${database}.gz`)));
  const [{ name }] = await app.call('experiments.import', { path: database });
  await app.call('datasets.open', { path: path.join(folder, 'quotes.csv') });
  await openExperiment(page, name);
  await chooseAction(page, name, 'Extend…');
  await field(page, 'Total seeds').fill('2');
  await button(page, 'Extend').click();
  await expect(page.getByRole('alert')).toContainText('is unchanged, but');
  await expect(button(page, 'Locate the data file…')).toBeHidden();
  await button(page, 'Run again…').click();
  await button(page, 'Run sweep').click();
  await expectStatus(page, 'Done');
  const [latest] = (await app.call('experiments.list')).toSorted((a, b) => b.id - a.id);
  expect((await app.call('experiments.get', { id: latest.id })).facts.n).toBe(7);
});
