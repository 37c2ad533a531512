// How long the list and a large comparison take to open, in the lab alone and in the desktop app's window.
/* global window, document, requestAnimationFrame */
import assert from 'node:assert/strict';
import path from 'node:path';
import { labWithContext } from '../support/context.ts';
import { RESOURCES_FOLDER } from '../../src-main/paths.ts';
import { planRuns, planSeries } from '../../src-shared/sweeps/plan.ts';
import { inApp, withDisplay } from './desktop.ts';
import { median, printTable, printTarget, timed, workFolder } from './measure.ts';

const [EXPERIMENTS, RUNS, REPEATS] = [1000, 100_000, 3];
const [THETAS, SEEDS, POINTS] = [20, 100, 501];

const home = workFolder();
const location = { database: path.join(home, 'lab.db'), cacheFolder: path.join(home, 'cache') };

/** Only there to fill the database: each holds copies of one real run, cut to the default 51 points. */
function addFillers(store, { sweep: original, facts }, { trace, x }) {
  const sweep = { ...original, theta: [1, '0.01n', '0.1n', 'n'], seeds: 25, pointsPerEpoch: 1 };
  const short = Object.entries(trace).map(([name, values]) => [
    name,
    values.filter((_, at) => at % 10 === 0),
  ]);
  const runs = planRuns(sweep, facts).map((run) => ({
    ...run,
    status: 'done',
    trace: Object.fromEntries(short),
    x,
  }));
  const plan = { sweep, facts, series: planSeries(sweep, facts), runsTotal: runs.length };
  store.transaction(() => {
    for (let count = 1; count < EXPERIMENTS; count++) {
      store.runs.add(store.experiments.create({ ...plan, name: `filler ${count}` }), runs);
    }
  });
}

/** Runs the experiment to compare, and works out one of its means the long way. */
async function fill() {
  const lab = labWithContext(location);
  const sweep = {
    problem: { kind: 'linear', dataset: path.join(RESOURCES_FOLDER, 'examples', 'heart_scale'), l2: 1e-3 },
    theta: Array.from({ length: THETAS }, (_, k) => `${(k + 1) / THETAS}n`),
    seeds: SEEDS,
    pointsPerEpoch: 10,
  };
  const { id } = await lab.context.finished((await lab.call('experiments.start', { sweep })).id);
  const experiment = lab.context.experiment(id);
  assert.equal(experiment.status, 'done', experiment.error);
  addFillers(
    lab.context.store,
    experiment,
    lab.context.store.runs.get(id, { ...experiment.series[0], seed: 0 }),
  );
  const finals = lab.context.traces(id)[0].runs.map(({ trace }) => trace.gradientNorm[POINTS - 1]);
  await lab.close();
  return { id, finalMean: finals.reduce((sum, value) => sum + value) / SEEDS };
}

const { id, finalMean } = await fill();

function checkList(list) {
  assert.equal(list.length, EXPERIMENTS);
  assert.ok(list.reduce((sum, { runsDone }) => sum + runsDone, 0) >= RUNS);
}

function checkFigure({ panels: [{ curves }], caption }) {
  assert.deepEqual(
    curves.map(({ runs, y }) => [runs, y.length]),
    Array(THETAS).fill([SEEDS, POINTS]),
  );
  if (caption.startsWith('Mean')) assert.ok(Math.abs(curves[0].y.at(-1) / finalMean - 1) < 1e-12);
}

function checkRanking({ groups: [{ rows }] }) {
  assert.deepEqual([rows.length, rows[0].runs, rows[0].verdict], [THETAS, SEEDS, 'best']);
}

/** Each time from opening the database anew, to the answer as JSON. */
async function inLab(route, request, check) {
  const times = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const { value, seconds } = await timed(async () => {
      const lab = labWithContext(location);
      return { lab, answer: JSON.stringify(await lab.call(route, request)) };
    });
    await value.lab.close();
    check(JSON.parse(value.answer));
    times.push(seconds);
  }
  return times;
}

/** Runs in the page: from following a link to the frame after every selector has its count of elements. */
async function secondsToShow({ route, expected }) {
  const start = performance.now();
  window.location.hash = route;
  const isShown = () =>
    Object.entries(expected).every(
      ([selector, count]) => document.querySelectorAll(selector).length === count,
    );
  while (!isShown()) {
    if (performance.now() - start > 20_000) throw new Error(`${route} did not open.`);
    await new Promise(requestAnimationFrame);
  }
  await new Promise(requestAnimationFrame);
  return (performance.now() - start) / 1000;
}

/** Each time in a newly started app. */
async function inWindow() {
  const views = {
    'window: list': {
      route: '/experiments',
      expected: { [`table[aria-rowcount="${EXPERIMENTS + 1}"] tr[aria-rowindex="2"]`]: 1 },
    },
    'window: chart and ranking': {
      route: `/compare?ids=${id}`,
      expected: {
        'canvas[width]': 1,
        '[aria-label="Legend"] button': THETAS,
        '[aria-label="Ranking"] tbody tr': THETAS,
      },
    },
  };
  const times = Object.fromEntries(Object.keys(views).map((name) => [name, []]));
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    await inApp(home, async ({ page }) => {
      await page.getByRole('navigation').waitFor();
      for (const [name, view] of Object.entries(views))
        times[name].push(await page.evaluate(secondsToShow, view));
    });
  }
  return times;
}

const comparing = (options) => ({ comparison: { experiments: [id], ...options } });
const times = {
  'lab: list': await inLab('experiments.list', {}, checkList),
  'lab: figure, mean': await inLab('comparisons.figure', comparing({ centre: 'mean' }), checkFigure),
  'lab: figure, median': await inLab('comparisons.figure', comparing({ centre: 'median' }), checkFigure),
  'lab: ranking': await inLab('comparisons.ranking', comparing(), checkRanking),
};
await withDisplay(async () => Object.assign(times, await inWindow()));

console.log(
  `${EXPERIMENTS} experiments and over ${RUNS} runs are stored; ${THETAS * SEEDS} runs of ${POINTS} points are compared.\n`,
);
printTable(
  Object.entries(times).map(([opening, all]) => ({
    opening,
    'median, s': median(all),
    'slowest, s': Math.max(...all),
  })),
);
for (const [opening, all] of Object.entries(times)) {
  printTarget(`${opening} in under 1 s`, `${median(all).toFixed(2)} s`, median(all) < 1);
}
