// The desktop app during a sweep: how soon a curve is painted, and how long its main process ever stalls.
/* global window, document, requestAnimationFrame */
import assert from 'node:assert/strict';
import { expect } from '@playwright/test';
import { thetaColor } from '../../src-shared/figures/palette.ts';
import { button, field, go, unfold } from '../e2e/steps.ts';
import { dataFile } from '../support/data.ts';
import { inApp, withDisplay } from './desktop.ts';
import { median, printTable, printTarget, workFolder } from './measure.ts';
import { REAL_SETS } from './problems.ts';

const REPEATS = 3;

/** Runs in the page: from the click to the frame in which SAGA's colour is on the chart. */
async function secondsToCurve(run, color) {
  const wanted = [1, 3, 5].map((start) => parseInt(color.slice(start, start + 2), 16));
  const isPainted = () => {
    const canvas = document.querySelector('canvas[width]');
    const data = canvas?.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data ?? [];
    let pixels = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (data[at] === wanted[0] && data[at + 1] === wanted[1] && data[at + 2] === wanted[2]) pixels++;
    }
    return pixels > 20;
  };
  const start = performance.now();
  run.click();
  while (!isPainted()) {
    if (performance.now() - start > 20_000) throw new Error('No curve was painted.');
    await new Promise(requestAnimationFrame);
  }
  return (performance.now() - start) / 1000;
}

/** Does `start`, then waits for the end of the sweep that it began, with its view filling in. */
async function watch(app, start) {
  await app.electron.evaluate(() => {
    globalThis.delays = process.getBuiltinModule('node:perf_hooks').monitorEventLoopDelay({ resolution: 1 });
    globalThis.delays.enable();
  });
  const curve = await start();
  const status = async () => (await app.call('experiments.list'))[0]?.status;
  await expect.poll(status, { timeout: 300_000, intervals: [500] }).toBe('done');
  return { curve, stall: await app.electron.evaluate(() => globalThis.delays.max / 1e6) };
}

async function watchSweep(app, file, settings, sweep) {
  // Just after launch the app is still loading its own page, which stalls it with or without a sweep.
  await app.page.waitForLoadState('networkidle');
  const problem = { kind: 'linear', dataset: dataFile(file), ...settings };
  return watch(app, async () => {
    const { id } = await app.call('experiments.start', { sweep: { problem, ...sweep } });
    await app.page.evaluate((id) => void (window.location.hash = `/experiments/${id}`), id);
  });
}

const SCENES = {
  async 'a9a, 100 seeds'(app) {
    await go(app.page, 'Datasets');
    await app.answerDialog(dataFile('a9a'));
    await button(app.page, 'Open a dataset…').click();
    await app.page.getByRole('link', { name: 'Compare θ on it' }).click();
    await expect(button(app.page, 'Run comparison')).toBeEnabled();
    await button(app.page, 'Paper’s defaults').click();
    await field(app.page, 'Seeds').fill('100');
    await unfold(app.page, 'Loss, γ');
    await expect(field(app.page, 'Loss')).toHaveAccessibleDescription('L = 3.5');
    return watch(app, () => button(app.page, 'Run sweep').evaluate(secondsToCurve, thetaColor(2, 2).light));
  },
  'news20, 20 seeds': (app) => watchSweep(app, 'news20.bz2', REAL_SETS.news20, { seeds: 20, epochs: 20 }),
  'mushrooms, 400 runs of 501 points': (app) =>
    watchSweep(app, 'mushrooms', REAL_SETS.mushrooms, { seeds: 100, epochs: 50, pointsPerEpoch: 10 }),
  async 'the map for n = 10,000'(app) {
    await go(app.page, 'Stability maps');
    await button(app.page, 'New map…').click();
    await field(app.page, 'n (operators)').fill('10000');
    return watch(app, () => button(app.page, 'Run').click());
  },
};

await withDisplay(async () => {
  const rows = [];
  for (const [sweep, scene] of Object.entries(SCENES)) {
    const results = [];
    for (let repeat = 0; repeat < REPEATS; repeat++) results.push(await inApp(workFolder(), scene));
    const stalls = results.map(({ stall }) => stall);
    assert.ok(stalls.every((stall) => stall > 0));
    const curve = median(results.map(({ curve }) => curve ?? NaN));
    rows.push({
      sweep,
      'first curve (s)': curve || '',
      'longest stall (ms)': median(stalls),
      worst: Math.max(...stalls),
    });
  }
  console.log(`The median of ${REPEATS} sweeps, each in a newly started app.\n`);
  printTable(rows);
  const [curve, worst] = [rows[0]['first curve (s)'], Math.max(...rows.map(({ worst }) => worst))];
  printTarget('the first curve on a9a within a second', `${curve.toFixed(2)} s`, curve < 1);
  printTarget('the main process never blocks for more than 50 ms', `${worst.toFixed(0)} ms`, worst <= 50);
});
