import path from 'node:path';
import { openDatabase } from '../../src-main/store/addon.ts';
import { openStore } from '../../src-main/store/store.ts';
import { unpack } from '../releases/driver.ts';
import { audit, button, chooseAction, expectStatus, field, go, openExperiment, storeSweep } from './steps.ts';
import { expect, test } from './support/desktop.ts';

test("a colleague's older experiments are extended, recomputed, allowed, and thrown away", async ({
  app,
}) => {
  const { page } = app;
  const folder = path.join(app.home, 'colleague');
  unpack(path.resolve('test/releases/0.1.0'), folder);
  const store = openStore(path.join(folder, 'lab.db'));
  const killed = store.experiments.get(7);
  const source = 'export default function still() {\n  // <b>Does nothing.</b>\n  return () => {};\n}\n';
  const methods = [{ name: 'file', file: '/elsewhere/still.js', settings: {}, sampling: 'uniform', source }];
  store.experiments.create({
    ...killed,
    uid: undefined,
    name: 'Theirs',
    series: [],
    runsTotal: 3,
    sweep: { ...killed.sweep, methods },
  });
  store.close();
  await app.call('experiments.import', { path: path.join(folder, 'lab.db') });
  await app.call('datasets.open', { path: path.join(folder, 'small.svm') });
  await app.call('comparisons.save', { name: 'Figure 2', comparison: { experiments: [1, 2] } });

  await openExperiment(page, 'Sweep');
  await chooseAction(page, 'Sweep', 'Extend…');
  await field(page, 'More steps').fill('1/L');
  await audit(app, 'extend');
  await button(page, 'Extend').click();
  await expect(page.getByText('16 of its 24 runs come from an older version')).toBeVisible();
  await expect(page.locator('main header')).toContainText('λ = 0.5/L, 1/L, 90/L');
  await audit(app, 'mixed');
  await button(page, 'Recompute 16 runs').click();
  await expect(page.getByText('older version')).toBeHidden();
  await expectStatus(page, 'Done');
  await chooseAction(page, 'Sweep', 'Extend…');
  await field(page, 'Total epochs').fill('9');
  await button(page, 'Extend').click();
  await expect(page.locator('main header')).toContainText('9 epochs');

  await openExperiment(page, 'Theirs');
  await expect(page.getByText('code from another database: still.js')).toBeVisible();
  await audit(app, 'foreign');
  await button(page, 'Read the code…').click();
  await expect(page.getByRole('dialog')).toContainText('// <b>Does nothing.</b>');
  await audit(app, 'foreign-code');
  await button(page, 'Cancel').click();
  await button(page.getByRole('note'), 'Resume').click();
  await button(page, 'Allow').click();
  await expect(page.getByText('code from another database')).toBeHidden();
  await expectStatus(page, 'Done');

  await go(page, 'Experiments');
  await chooseAction(page, 'Table', 'Delete');
  await chooseAction(page, 'Sweep', 'Delete');
  await expect(page.getByRole('dialog')).toContainText('Figure 2');
  await audit(app, 'delete');
  await button(page.getByRole('dialog'), 'Delete').click();
  await button(page, 'Trash (2)').click();
  await audit(app, 'trash');
  await button(page, 'Restore Table').click();
  await expect(page.getByText('Deleted “Table”.')).toBeHidden();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(1);
  await button(page, 'Empty the trash').click();
  await expect(page.getByText('Removed 1 experiment permanently.')).toBeVisible();
  await expect(page.getByRole('button', { name: /^Trash/ })).toBeHidden();
  await expect(page.getByRole('table').getByRole('link', { name: 'Table' })).toBeVisible();
});

test('a copy of an unfinished experiment comes with a warning, and so does going back to fewer epochs', async ({
  app,
}) => {
  const { page } = app;
  await storeSweep(app, { name: 'Partial', theta: 'n', seeds: 2, epochs: 5 });
  const store = openStore(path.join(app.home, 'lab.db'));
  store.experiments.setRunsTotal(1, 3);
  store.claims.take(() => 1).release('cancelled');
  store.close();
  await openExperiment(page, 'Partial');
  await button(page, 'Export…').click();
  await page.getByText('Tables and report').click();
  await field(page, 'Ranking as LaTeX').check();
  await button(page, 'Copy to clipboard').click();
  await expect(page.getByRole('region', { name: 'Notifications' })).toContainText(
    '"Partial" has 2 of its 3 runs (cancelled).',
  );
  await audit(app, 'export-warning');

  // An extension to 9 epochs that was cancelled after its first run.
  const database = openDatabase(path.join(app.home, 'lab.db'));
  database.exec(`UPDATE sweeps SET sweep = json_set(sweep, '$.epochs', 9);
    UPDATE runs SET epochs = iif(id = 1, 9, 5), is_set_aside = id != 1`);
  database.close();
  await page.keyboard.press('Escape');
  await chooseAction(page, 'Partial', 'Extend…');
  await field(page, 'Total epochs').fill('5');
  await expect(field(page, 'Total epochs')).toHaveAccessibleDescription(/move to the trash/);
  await button(page, 'Extend').click();
  await button(page, 'Restore them').click();
  await expect
    .poll(() => app.call('experiments.list'))
    .toMatchObject([
      { name: 'Partial (taken back from 9 epochs)', runsDone: 1 },
      { name: 'Partial', status: 'done' },
    ]);
});
