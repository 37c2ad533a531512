import path from 'node:path';
import { colorFaults, structureFaults } from './support/axe.ts';
import { expect } from './support/desktop.ts';

export const HEART_SCALE = path.resolve('resources/examples/heart_scale');

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const field = (scope, label) => scope.getByLabel(label, { exact: true });
export const charts = (page) => page.getByRole('img', { name: /^Chart of/ });
export const legend = (page) => page.getByRole('group', { name: 'Legend' }).getByRole('button');

export const answer = (page) => page.getByRole('region', { name: 'Answer' });
export const setUp = (page) => page.getByRole('region', { name: 'Set-up' });

/** Opens a folded section, and leaves an open one open. */
export async function unfold(scope, title) {
  const summary = scope.locator('summary', { hasText: title });
  if (!(await summary.evaluate(({ parentElement }) => parentElement.open))) await summary.click();
}

export async function addMethod(page, search) {
  await button(page, 'Add a method').click();
  await field(page, 'Search methods').fill(search);
  await page.keyboard.press('Enter');
}

export function go(page, view) {
  return page.getByRole('navigation').getByRole('link', { name: view, exact: true }).click();
}

export function expectStatus(page, status) {
  return expect(page.locator('main header').getByText(status, { exact: true })).toBeVisible();
}

/** Runs a small sweep on heart_scale to its end, without the form. */
export async function storeSweep(app, { problem, ...changes } = {}) {
  const sweep = { seeds: 6, epochs: 30, ...changes, problem: { dataset: HEART_SCALE, l2: 1e-3, ...problem } };
  const { id } = await app.call('experiments.start', { sweep });
  await expect.poll(async () => (await app.call('experiments.get', { id })).status).toBe('done');
  return id;
}

export async function openExperiment(page, name) {
  await go(page, 'Experiments');
  await page
    .getByRole('table')
    .getByRole('link')
    .and(page.getByTitle(name, { exact: true }))
    .click();
}

export async function chooseAction(page, experiment, action) {
  await button(page, `Actions for ${experiment}`).click();
  await button(page.getByRole('group', { name: `Actions for ${experiment}` }), action).click();
}

/** In how many pixel columns of the chart a colour such as "#0072b2" is painted at full strength. */
export function columnsPainted(chart, color) {
  return chart.evaluate((canvas, color) => {
    const wanted = [1, 3, 5].map((start) => parseInt(color.slice(start, start + 2), 16));
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const columns = new Set();
    for (let at = 0; at < data.length; at += 4) {
      const isMatch =
        data[at + 3] > 240 && wanted.every((value, channel) => Math.abs(data[at + channel] - value) < 3);
      if (isMatch) columns.add((at / 4) % canvas.width);
    }
    return columns.size;
  }, color);
}

/** Runs axe in both themes. With SVAG_SCREENSHOTS set, it also keeps a picture of each, and one of a small window. */
export async function audit(app, name) {
  const { page } = app;
  // The themes differ in nothing but their colours.
  expect.soft(await structureFaults(page), name).toEqual([]);
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    expect.soft(await colorFaults(page), `${name}, ${colorScheme}`).toEqual([]);
    if (process.env.SVAG_SCREENSHOTS) await app.screenshot(`${name}-${colorScheme}`);
  }
  if (process.env.SVAG_SCREENSHOTS) await screenshotSmallest(app, `${name}-small`);
}

async function screenshotSmallest(app, name) {
  const window = await app.electron.browserWindow(app.page);
  const [usual, smallest] = await window.evaluate((one) => [one.getSize(), one.getMinimumSize()]);
  await resize(app, smallest);
  await app.screenshot(name);
  await resize(app, usual);
}

export async function resize(app, size) {
  const window = await app.electron.browserWindow(app.page);
  await window.evaluate((one, size) => one.setSize(...size), size);
  await app.page.waitForFunction((width) => outerWidth === width, size[0]);
  await app.page.waitForTimeout(300);
}
