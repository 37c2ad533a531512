import { audit, button, expectStatus, field, HEART_SCALE, storeSweep } from './steps.ts';
import { expect, test } from './support/desktop.ts';

test('a shared step is tuned in one click, a race tunes by default, and a study gets one table', async ({
  app,
}) => {
  const { page } = app;
  const open = (route) => page.evaluate((route) => (location.hash = route), route);
  const ranking = page.getByRole('region', { name: 'Ranking', exact: true });
  const show = async (part, name) => {
    await part.evaluate((element) => element.scrollIntoView());
    await audit(app, name);
  };

  await open(`/experiments/${await storeSweep(app, { problem: { loss: 'squared-hinge', l2: 0.01 } })}`);
  await expect(ranking).toContainText('All share the step λ = 0.5/L');
  await show(ranking, 'conclusion-shared');
  await button(ranking, 'Tune the steps').click();
  await expect(ranking).toContainText('Each has its own step');
  await expectStatus(page, 'Done');
  await expect(button(ranking, 'Tune the steps')).toHaveCount(0);

  await button(page, 'Find the best θ…').click();
  await expect(field(page, 'Step candidates')).toHaveValue('tuned');
  await field(page, 'θ candidates').fill('sag, 0.1n, saga');
  await audit(app, 'conclusion-dialog');
  await button(page, 'Start the race').click();
  await expect(page.getByText(/On 9 fresh seeds, .* tuned for 1e-4/)).toBeVisible();
  await audit(app, 'conclusion-race');

  const problems = [0.001, 0.01, 0.1].map((l2) => ({ dataset: HEART_SCALE, l2, holdOut: 0.2 }));
  const { comparison } = await app.call('studies.start', {
    study: { problems, theta: ['0.1n', 'n'], seeds: 6, epochs: 30 },
  });
  await open(`/compare?saved=${comparison.id}`);
  const table = page.getByRole('region', { name: 'Problems against methods' });
  await expect(table.getByRole('rowheader')).toHaveCount(4);
  await expect(ranking).toContainText(/γ = [\d.]+ ends with the lowest test loss/);
  await show(ranking, 'conclusion-study');
  await button(ranking, 'Tune the steps').first().click();
  await expect(ranking).toContainText(/At tuned steps, .* of 3 problems/);
});
