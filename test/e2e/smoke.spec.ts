// Also run against the packaged and the installed app, through SVAG_PACKAGED_APP.
import { expect, test } from './support/desktop.ts';

test('runs a real sweep, and finds it again after a restart', async ({ app }) => {
  await app.page.getByRole('button', { name: /^Run example.*heart_scale/i }).click();
  await expect.poll(() => app.call('experiments.list')).toMatchObject([{ status: 'done', runsDone: 400, runsDiverged: 0 }]);

  const page = await app.restart();
  await app.clickMenu('View', 'Experiments');
  await page.getByRole('main').getByRole('link', { name: /heart_scale, logistic/ }).click();
  await expect(page.locator('canvas').first()).toBeVisible();
  await expect(page.getByText('θ = n (SAGA)').first()).toBeVisible();
  await app.screenshot('smoke');
});
