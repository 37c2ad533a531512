import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { openStore } from '../../src-main/store/store.ts';
import {
  audit,
  button,
  charts,
  chooseAction,
  expectStatus,
  field,
  go,
  legend,
  openExperiment,
  storeSweep,
  unfold,
} from './steps.ts';
import { expect, test } from './support/desktop.ts';

const names = (page) => page.getByRole('table', { name: 'Experiments' }).getByRole('link');

test('experiments are renamed, found, sorted, deleted, restored and passed on', async ({ app }) => {
  const { page } = app;
  for (const name of ['run 9', 'run 10', 'pilot']) await storeSweep(app, { name, seeds: 1, epochs: 2 });
  await go(page, 'Experiments');
  await expect(names(page)).toHaveText(['pilot', 'run 10', 'run 9']);

  await chooseAction(page, 'pilot', 'Rename, tag or annotate…');
  await field(page, 'Name').fill('<script>');
  await field(page, 'Tags').fill('draft, 50%_a');
  await field(page, 'Notes').fill('Stalls after the second epoch.');
  await button(page, 'Save').click();
  await button(page, 'Name').click();
  await expect(names(page)).toHaveText(['<script>', 'run 9', 'run 10']);
  await button(page, 'Actions for run 9').press('Enter');
  await page.keyboard.press('ArrowDown');
  await expect(button(page, 'Run again with changes')).toBeFocused();
  await audit(app, 'experiments');
  await page.keyboard.press('Escape');
  await expect(button(page, 'Actions for run 9')).toBeFocused();

  await field(page, 'Search experiments').fill('stalls');
  await expect(names(page)).toHaveText(['<script>']);
  await field(page, 'Search experiments').fill('run');
  await field(page, 'Filter by tag').selectOption('draft');
  await button(page, 'Clear the search and filters').click();

  await chooseAction(page, 'run 9', 'Delete');
  await expect(names(page)).toHaveCount(2);
  await button(page, 'Undo').click();
  await expect(names(page)).toHaveCount(3);

  await app.answerDialog(path.join(app.home, 'for a colleague.svag'));
  await field(page, 'Select all').check();
  await button(page, 'Export…').click();
  await expect(page.getByText('Exported 3 experiments')).toBeVisible();
  await button(page, 'Delete').click();
  await expect(page.getByText('No experiments yet')).toBeVisible();
  await button(page, 'Import…').click();
  await expect(names(page)).toHaveText(['<script>', 'run 9', 'run 10']);
});

test('of 1,000 experiments, only the rows in sight are in the page', async ({ app }) => {
  const { page } = app;
  const first = await app.call('experiments.get', {
    id: await storeSweep(app, { name: 'run 1', seeds: 1, epochs: 1 }),
  });
  const store = openStore(path.join(app.home, 'lab.db'));
  const { sweep, facts, series, runsTotal } = first;
  store.transaction(() => {
    for (let number = 2; number <= 1000; number++) {
      store.experiments.create({ sweep, facts, series, runsTotal, name: `run ${number}` });
    }
  });
  store.close();

  await go(page, 'Experiments');
  await expect(names(page).first()).toHaveText('run 1000');
  await names(page).first().hover();
  await page.mouse.wheel(0, 100_000);
  await expect(names(page).last()).toHaveText('run 1');
  await expect(names(page).last()).toBeInViewport();
  expect(await names(page).count()).toBeLessThan(60);
  await field(page, 'Search experiments').fill('run 777');
  await expect(names(page)).toHaveText(['run 777']);
});

test('an experiment is extended, and run again with changes', async ({ app }) => {
  const { page } = app;
  await storeSweep(app, { name: 'heart', theta: [1, 'n'], seeds: 2, epochs: 7 });
  await openExperiment(page, 'heart');
  await chooseAction(page, 'heart', 'Extend…');
  await field(page, 'More θ values').fill('0.3n');
  await field(page, 'Total seeds').fill('5');
  await button(page, 'Extend').click();
  await expect(legend(page)).toHaveCount(3);
  await expect(page.getByText('Median of 5 seeds')).toBeVisible();

  await chooseAction(page, 'heart', 'Run again with changes');
  await expect(field(page, 'θ values')).toHaveValue('1, 0.3n, n');
  await expect(field(page, 'γ (L2 weight)')).toHaveValue('0.001');
  await unfold(page, 'Budget');
  await field(page, 'Points per epoch').fill('10');
  await button(page, 'Run sweep').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(
    'SAG vs θ = 0.3n vs SAGA on heart_scale, logistic, γ = 0.001',
  );
  await go(page, 'Experiments');
  await expect(names(page)).toHaveText(['SAG vs θ = 0.3n vs SAGA, γ = 0.001', 'heart']);
  const [{ id }] = await app.call('experiments.list');
  expect((await app.call('experiments.get', { id })).sweep).toMatchObject({ epochs: 7, pointsPerEpoch: 10 });
});

test('a sweep shows live, queues others, and resumes after a restart on a file that has moved', async ({
  app,
}) => {
  let { page } = app;
  const before = path.join(app.home, 'survey.gz');
  const after = path.join(app.home, '.out of sight', 'survey.gz');
  // The lab would find any other copy of the same content in the temporary folder.
  writeFileSync(
    before,
    gzipSync(`# ${app.home}\n${gunzipSync(readFileSync('resources/examples/synthetic.gz'))}`),
  );
  const sweep = { problem: { dataset: before }, seeds: 5000 };
  for (const name of ['long', 'next']) await app.call('experiments.start', { sweep: { ...sweep, name } });

  // The second row moves the first when it comes.
  await expect(page.getByRole('region', { name: 'Queue' }).getByRole('link')).toHaveCount(2);
  await openExperiment(page, 'long');
  await expect(charts(page)).toBeVisible();
  await expect(page.locator('main header')).toContainText(/of 20,000 runs, .* left/);
  await audit(app, 'running');
  await page
    .getByRole('region', { name: 'Queue' })
    .getByRole('link', { name: /next.*Queued/ })
    .click();
  await expectStatus(page, 'Queued');
  await button(page.locator('main header'), 'Cancel').click();
  await expectStatus(page, 'Cancelled');

  await app.close();
  mkdirSync(path.dirname(after));
  renameSync(before, after);
  page = await app.restart();
  await openExperiment(page, 'long');
  await expectStatus(page, 'Interrupted');
  await button(page.getByRole('note'), 'Resume').click();
  await expect(page.getByRole('alert')).toContainText(before);
  await audit(app, 'interrupted');
  await app.answerDialog(after);
  await button(page, 'Locate the data file…').click();
  await expectStatus(page, 'Running');
});
