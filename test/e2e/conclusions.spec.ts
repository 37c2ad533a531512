import { answer, audit, button, expectStatus, HEART_SCALE, storeSweep } from './steps.ts';
import { expect, test } from './support/desktop.ts';

async function rankingOf(app, id) {
  return app.call('comparisons.ranking', { comparison: { experiments: [id] } });
}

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
  await expect(table.getByRole('rowheader')).toHaveCount(5);
  const countWith = (verdict) => groups.filter((group) => group.verdict === verdict).length;
  await expect(table.getByRole('img', { name: 'winner' })).toHaveCount(countWith('clear'));
  await expect(table.getByText('tie', { exact: true })).toHaveCount(2 * countWith('tied'));
  await audit(app, 'conclusion-study');
});
