import { writeFileSync } from 'node:fs';
import path from 'node:path';
import {
  addMethod,
  audit,
  button,
  charts,
  expectStatus,
  field,
  go,
  HEART_SCALE,
  legend,
  setUp,
  unfold,
} from './steps.ts';
import { expect, test } from './support/desktop.ts';

const FLOWERS = `species;length;width;collector
setosa;5,1;3,5;Ana
virginica;6,3;3,3;Bo
versicolor;7,0;3,2;Ana
setosa;4,9;3,0;Cy
virginica;5,8;2,7;Bo
`;

const details = (page) => page.getByRole('region', { name: 'Dataset details' });
const plan = (page) => page.getByRole('region', { name: 'Plan' });

function write(app, name, text) {
  const file = path.join(app.home, name);
  writeFileSync(file, text);
  return file;
}

/** Drags a file from the desktop onto the window. */
async function drop(page, file) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [file], dragOperationsMask: 1 };
  const send = (type) => session.send('Input.dispatchDragEvent', { type, x: 400, y: 300, data });
  // A drop goes to the element last hovered, and is lost if the page has replaced that since. A real drag keeps hovering.
  await page
    .getByRole('button', { name: /^Run example/ })
    .first()
    .waitFor();
  // A window that has not painted yet takes no drag, so hover until it answers.
  await expect(async () => {
    await send('dragEnter');
    await send('dragOver');
    await expect(page.getByText('Drop to open')).toBeVisible({ timeout: 1000 });
  }).toPass({ timeout: 20_000 });
  await send('dragOver');
  await send('drop');
}

async function openFromMenu(app, file) {
  await app.answerDialog(file);
  await app.clickMenu('File', 'Open…');
}

async function run(app) {
  await setUp(app.page).getByRole('button').click();
  await expectStatus(app.page, 'Done');
  const [{ id }] = await app.call('experiments.list');
  return app.call('experiments.get', { id });
}

test('a dropped table is previewed, and its label column and positive labels are chosen', async ({ app }) => {
  const { page } = app;
  await drop(page, write(app, 'flowers.csv', FLOWERS));
  const dialog = page.getByRole('dialog', { name: 'Open flowers.csv' });
  await expect(dialog.getByRole('cell', { name: 'versicolor' })).toBeVisible();
  await button(dialog, 'Open').click();
  await expect(dialog.getByRole('status')).toContainText('Click “Predict”');
  await audit(app, 'table-preview');

  await field(dialog, 'Label column').selectOption('species');
  await field(dialog, 'collector').uncheck();
  await button(dialog, 'Open').click();
  await expect(setUp(page)).toContainText('class setosa against the rest');
  await unfold(page, 'Loss, γ');
  for (const label of ['virginica, 2 rows', 'versicolor, 1 row', 'setosa, 2 rows'])
    await button(page, `Label ${label}`).click();
  await expect(page.getByText('3 rows (60%) count as +1')).toBeVisible();
  await button(page, 'Paper’s defaults').click();
  expect((await run(app)).facts.positiveLabels).toEqual(['versicolor', 'virginica']);
});

test('a refused file is explained, and the reader’s choices are overridden', async ({ app }) => {
  const { page } = app;
  await openFromMenu(app, write(app, 'cut.svm', '1 1:0.5 3:1\n-1 2:'));
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('cut.svm, line 2');
  await button(page, 'Cancel').click();

  await openFromMenu(app, write(app, 'a9a', '1 1:0.5 3:1\n-1 2:1\n'));
  await expect(page.getByRole('note')).toContainText('32,561');
  await go(page, 'Datasets');
  await button(page, 'Dataset actions').click();
  await button(page, 'Change how it is read…').click();
  await field(page, 'Index base').selectOption('0-based');
  await field(page, 'Feature count').fill('10');
  await button(page, 'Open').click();
  await expect(details(page).getByRole('definition')).toHaveText([
    '2',
    '10',
    '3',
    '15%',
    '1.25',
    'LibSVM, 0-based',
  ]);
});

test('a sweep file fills the form, whose folded settings all reach the experiment', async ({ app }) => {
  const { page } = app;
  const yaml = `problem: { dataset: ${JSON.stringify(HEART_SCALE)} }\ntheta: [0.1N]\nseeds: [3, 4, 9]\nepochs: 8\n`;
  await openFromMenu(app, write(app, 'mine.yaml', yaml));
  await expect(field(page, 'Seeds')).toHaveValue('3-4, 9');
  await expect(field(page, 'θ values')).toHaveAccessibleDescription('θ = 27');

  await field(page, 'Steps λ').fill('0.5/L, fast');
  await expect(field(page, 'Steps λ')).toHaveAccessibleDescription(/"fast" is not a step/);
  await expect(button(page, 'Run sweep')).toBeDisabled();
  await field(page, 'Steps λ').fill('0.9*bound');
  await button(page, 'Show convergence guarantees').click();
  await expect(plan(page)).toContainText('Covered: gradient theorem');

  await unfold(page, 'Scaling, intercept and proximal step');
  for (const option of ['Scale features', 'Normalise rows', 'Add an intercept'])
    await field(page, option).check();
  await field(page, 'L2 mode').selectOption('stored');
  await expect(field(page, 'L2 mode')).toHaveAccessibleDescription(/30\.2 kB/);
  await field(page, 'L1 weight').fill('1e-2');
  await expect(plan(page)).toContainText('No theorem: proximal step');

  await unfold(page, 'Methods and sampling');
  await button(page, 'Add a method').press('Enter');
  await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('option', { selected: true, name: /^Adaptive SVAG/ })).toBeVisible();
  await audit(app, 'method-menu');
  await page.keyboard.press('Enter');
  await expect(button(page, 'Add a method')).toBeFocused();
  await addMethod(page, 'qsaga');
  const qSaga = page.getByRole('group', { name: 'q-SAGA' });
  await field(qSaga, 'Rows updated, q').fill('4');
  await field(qSaga, 'Starting table').selectOption('gradients');
  await unfold(qSaga, 'Tuning, grid');
  await field(qSaga, 'Grid of settings').fill('stage: 1');
  await expect(field(qSaga, 'Grid of settings')).toHaveAccessibleDescription(/no such setting/);
  await field(qSaga, 'Grid of settings').fill('batch: 1, n/135');
  await field(qSaga, 'Label').fill('Ours');
  await field(qSaga, 'Sampling').selectOption('weights');
  await expect(setUp(page).getByRole('alert')).toContainText('270 rows');
  await app.answerDialog(write(app, 'weights.txt', '1\n2\n'.repeat(135)));
  await button(page, 'Open sampling weights…').click();
  await expect(page.getByText('270 weights loaded.')).toBeVisible();
  await audit(app, 'sweep-unfolded');

  const { sweep } = await run(app);
  expect(sweep).toMatchObject({
    problem: {
      scaleFeatures: true,
      normalizeRows: true,
      intercept: true,
      l2Mode: 'stored',
      prox: { l1: 0.01 },
    },
    methods: [
      { name: 'svag' },
      { name: 'asvag' },
      {
        name: 'q-saga',
        q: 4,
        table: 'gradients',
        sampling: 'weights',
        label: 'Ours',
        grid: { batch: [1, 'n/135'] },
      },
    ],
    seeds: [3, 4, 9],
  });
  expect(sweep.weights).toHaveLength(270);
  await expect(charts(page)).toHaveAccessibleName(/against passes over the data/);
  await field(page, 'y axis').selectOption('adaptive θ');
  await expect(charts(page)).toHaveAccessibleName(/adaptive θ/);
  await audit(app, 'adaptive');
});

test('the rotation problem is swept without data', async ({ app }) => {
  const { page } = app;
  await go(page, 'New sweep');
  await field(page, 'Dataset').selectOption('rotation');
  await button(page, 'Paper’s defaults').click();
  await field(page, 'n (operators)').fill('20');
  await field(page, 'θ values').fill('sag, saga');
  await field(page, 'Steps λ').fill('0.1/L');
  await button(page, 'Show convergence guarantees').click();
  await expect(plan(page).getByRole('row', { name: /SAG\)/ })).toContainText('2.1 × the bound');
  await expect(plan(page).getByRole('row', { name: /SAGA/ })).toContainText('Covered: operator theorem');
  await run(app);
  await expect(charts(page)).toHaveAccessibleName('Chart of ‖x‖ / ‖x⁰‖ against epochs');
  await expect(legend(page)).toHaveCount(2);
});
