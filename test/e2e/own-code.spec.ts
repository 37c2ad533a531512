import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import {
  addMethod,
  audit,
  button,
  expectStatus,
  field,
  go,
  HEART_SCALE,
  legend,
  setUp,
  unfold,
} from './steps.ts';
import { expect, test } from './support/desktop.ts';

test('starts a method from the template, races it, and runs an edit with one click', async ({ app }) => {
  const { page } = app;
  const file = path.join(app.home, 'mine.js');
  await app.call('datasets.open', { path: HEART_SCALE });
  await go(page, 'New sweep');
  await expect(setUp(page)).toContainText('heart_scale');
  await button(page, 'Paper’s defaults').click();
  await field(page, 'θ values').fill('n');
  await field(page, 'Seeds').fill('3');
  await page.getByText('Methods and sampling').click();
  await addMethod(page, 'FISTA');
  await expect(field(page.getByRole('group', { name: 'FISTA' }), 'Steps for this method')).toHaveValue(
    '1/Lfull',
  );
  await app.answerDialog(file);
  await button(page, 'Start from a template…').click();
  const mine = page.getByRole('group', { name: 'mine' });
  await field(mine, 'Settings').fill('momentum: 0.25');
  await unfold(mine, 'Tuning, grid');
  await field(mine, 'Steps for this method').fill('0.05/L');
  await expect(page.getByRole('row', { name: /^FISTA/ })).toContainText('3.9/L');
  await expect(page.getByRole('row', { name: /^mine, momentum = 0.25/ })).toBeVisible();
  await audit(app, 'method-file-form');

  const template = readFileSync(file, 'utf8');
  writeFileSync(file, template.replace('gradient(i, x, g);', 'gradient(i, x);'));
  await expect(mine.getByRole('alert')).toContainText(/mine\.js, line \d+, at iteration 0/);
  await expect(button(page, 'Run sweep')).toBeDisabled();
  await audit(app, 'method-file-fault');

  // The form tries too few iterations to meet this fault.
  const late = template
    .replace('(i) =>', '(i, _, k) =>')
    .replace('(i, x, g);', '(i, x, k < 5000 ? g : null);');
  writeFileSync(file, late);
  await expect(mine.getByText('a short trial found no fault')).toBeVisible();
  await button(page, 'Run sweep').click();
  await expectStatus(page, 'Failed');
  await expect(page.getByText(/mine\.js, line \d+, at iteration 5000/)).toBeVisible();

  writeFileSync(file, template);
  await expect(page.getByText('mine.js has changed')).toBeVisible();
  await audit(app, 'method-file-edited');
  await button(page, 'Run the new version').click();
  await expect(page.getByRole('heading', { name: /\(edit 2\)$/ })).toBeVisible();
  await expectStatus(page, 'Done');
  await expect(legend(page)).toHaveText([/SAGA/, /FISTA/, /mine/]);
  expect((await app.call('experiments.list'))[0]).toMatchObject({ runsDone: 9, runsReused: 6 });
  await app.screenshot('method-file-result');
});

test('opens a sweep on an operator file without running it, and then runs it', async ({ app }) => {
  const { page } = app;
  const [sweep, mark] = ['game.yaml', 'ran'].map((name) => path.join(app.home, name));
  const source = readFileSync('resources/examples/game.js', 'utf8');
  writeFileSync(
    path.join(app.home, 'game.js'),
    `import fs from 'node:fs';\nfs.writeFileSync(${JSON.stringify(mark)}, '');\n${source}`,
  );
  writeFileSync(sweep, 'problem: { kind: operators, file: game.js, settings: { n: 20, mu: 0.5 } }\nseeds: 3');
  await go(page, 'New sweep');
  await app.answerDialog(sweep);
  await button(page, 'Open a sweep file…').click();
  await expect(button(page, 'Load the operators')).toBeVisible();
  await audit(app, 'operator-file-unloaded');
  expect(existsSync(mark)).toBe(false);

  await button(page, 'Load the operators').click();
  await expect(page.getByText('n = 20 operators in 20 dimensions, with L = 2.5.')).toBeVisible();
  await app.screenshot('operator-file-form');
  await button(page, 'Run sweep').click();
  await expectStatus(page, 'Done');
  await expect(legend(page)).toHaveCount(4);
  await app.screenshot('operator-file-result');
});
