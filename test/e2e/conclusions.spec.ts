import { writeFileSync } from 'node:fs';
import path from 'node:path';
import {
  answer,
  audit,
  button,
  charts,
  chooseAction,
  expectStatus,
  field,
  HEART_SCALE,
  legend,
  resize,
  setUp,
  storeSweep,
  unfold,
} from './steps.ts';
import { expect, test } from './support/desktop.ts';

/** Three classes that overlap, on columns whose scales differ by a factor of a thousand. */
const PLANTS = Array.from({ length: 120 }, (_, row) => {
  const kind = [0, 0, 1, 2][row % 4];
  const [height, mass] = [kind + 2 * Math.sin(row), 1000 * (3 + Math.cos(3 * row) - kind / 2)];
  return [height.toFixed(3), mass.toFixed(0), ['clay', 'sand', 'peat'][row % 3], ['oak', 'ash', 'elm'][kind]];
});

async function rankingOf(app, id) {
  return app.call('comparisons.ranking', { comparison: { experiments: [id] } });
}

test('a CSV leads to a converged answer with no typing, in view with its chart in a small window', async ({
  app,
}) => {
  const { page } = app;
  const file = path.join(app.home, 'plants.csv');
  writeFileSync(file, ['height,mass,soil,class', ...PLANTS].join('\n'));
  await resize(app, [1024, 700]);
  await app.answerDialog(file);
  await app.clickMenu('File', 'Open…');
  await button(page.getByRole('dialog'), 'Open').click();
  await expect(setUp(page)).toContainText(/oak against the rest, γ = 1\/n, numeric columns standardised/);
  await expect(field(page, 'θ values')).toBeHidden();
  await audit(app, 'comparison-form');
  await button(page, 'Run comparison').click();
  await expectStatus(page, 'Done');

  const [{ id, name }] = await app.call('experiments.list');
  const [group] = (await rankingOf(app, id)).groups;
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

  await test.step('a baseline is tuned too, and meets SAGA alone', async () => {
    await chooseAction(page, name, 'Run again with changes');
    await unfold(page, 'Methods and sampling');
    await button(page, 'Add SVRG').click();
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
});

test('the answer offers to tune a shared step, and a study has a headline and one table', async ({ app }) => {
  const { page } = app;
  const open = (route) => page.evaluate((route) => (location.hash = route), route);

  const id = await storeSweep(app, { theta: ['0.1n', 'n'], problem: { loss: 'squared-hinge', l2: 0.01 } });
  await open(`/experiments/${id}`);
  await button(answer(page), 'Details').click();
  await expect(answer(page)).toContainText((await rankingOf(app, id)).groups[0].caveats[0]);
  await button(answer(page), 'Tune the steps').click();
  await expect(page.locator('main header')).toContainText('tuned steps');
  await expectStatus(page, 'Done');

  const problems = [0.01, 0.03, 0.1].map((l2) => ({ dataset: HEART_SCALE, l2, holdOut: 0.2 }));
  const { comparison } = await app.call('studies.start', {
    study: { problems, theta: ['0.1n', 'n'], seeds: 6, epochs: 30 },
  });
  await open(`/compare?saved=${comparison.id}`);
  await expect(page).toHaveURL(/#\/studies\//);
  await expect(button(answer(page), 'Details')).toBeVisible();
  const { headline, groups } = await app.call('comparisons.ranking', { comparison: comparison.comparison });
  await expect(answer(page)).toContainText(headline);
  const table = page.getByRole('region', { name: 'Problems against methods' });
  await expect(table.getByRole('rowheader')).toHaveCount(4);
  const countWith = (verdict) => groups.filter((group) => group.verdict === verdict).length;
  await expect(table.getByRole('img', { name: 'winner' })).toHaveCount(countWith('clear'));
  await expect(table.getByText('tie', { exact: true })).toHaveCount(2 * countWith('tied'));
  await audit(app, 'conclusion-study');
});
