// The pilot's steps against a full grid of steps √2 apart, on real problems and the sweep's own 32 seeds. Nothing here
// is timed: the figures are the same on every machine.
import assert from 'node:assert/strict';
import { openProblem } from '../../src-main/sweeps/open-problem.ts';
import { tuneSteps, stepAt } from '../../src-main/sweeps/pilot.ts';
import { runAll } from '../../src-main/sweeps/runner.ts';
import { quantile } from '../../src-main/analysis/statistics.ts';
import { thetaLabel } from '../../src-shared/figures/labels.ts';
import { costToReach } from '../../src-shared/sweeps/cost.ts';
import { seedsOf } from '../../src-shared/sweeps/plan.ts';
import { runKey } from '../../src-shared/sweeps/run.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { iterationAt } from '../../src-shared/sweeps/trace.ts';
import { dataFile } from '../support/data.ts';
import { printTable, printTarget } from './measure.ts';

const SWEEP = { theta: [1, '0.1n', 'n'], step: 'tuned', seeds: 32, epochs: 100 };
/** Fifteen steps: up to 16/L for the logistic loss, which bears larger ones, and to 4/L for the others. */
const rungsFor = (loss) => Array.from({ length: 15 }, (_, at) => at - (loss === 'logistic' ? 6 : 10));
const PROBLEMS = [
  ['mushrooms', { loss: 'squared-hinge', l2: 1e-3 }, 1e-6],
  ['a9a', { loss: 'squared-hinge', l2: 1e-4 }, 1e-4],
  ['protein.val', { loss: 'logistic', l2: 1e-3, positiveLabels: [1, 2] }, 1e-6],
  ['breast-cancer_scale', { loss: 'squared-hinge', l2: 1e-3 }, 1e-6],
  ['dna.scale.crlf', { loss: 'logistic', l2: 1e-3, positiveLabels: [3] }, 1e-6],
  ['abalone_scale', { loss: 'least-squares', l2: 1e-4 }, 1e-6],
];

/** Runs in the order asked, and counts the iterations. */
function counting(open) {
  const runner = { iterations: 0, run };
  async function run(runs, settings) {
    const results = new Map();
    await runAll(open, runs, {
      ...settings,
      onRuns: (all) => all.forEach((one) => results.set(runKey(one), one)),
    });
    for (const { trace } of results.values())
      runner.iterations += iterationAt(trace.gradientNorm.length - 1, open.facts.n, settings.pointsPerEpoch);
    return runs.map((one) => results.get(runKey(one)));
  }
  return runner;
}

const rows = [];
for (const [name, settings, tolerance] of PROBLEMS) {
  const sweep = sweepSchema.parse({ ...SWEEP, problem: { dataset: dataFile(name), ...settings }, tolerance });
  const open = await openProblem(sweep.problem);
  const { n, L } = open.facts;
  const [pilot, grid] = [counting(open), counting(open)];
  const tuned = await tuneSteps(sweep, open.facts, pilot.run);
  const steps = rungsFor(settings.loss).map((rung) => stepAt(rung, L));
  const series = tuned.flatMap(({ method, theta }) => steps.map((step) => ({ method, theta, step })));
  const runs = await grid.run(
    seedsOf(sweep).flatMap((seed) => series.map((one) => ({ ...one, seed }))),
    sweep,
  );
  for (const { theta, step } of tuned) {
    const costs = steps.map((one) => {
      const own = runs.filter((run) => run.theta === theta && run.step === one);
      return quantile(
        Float64Array.from(own, ({ trace }) => costToReach(trace.gradientNorm, tolerance, Number)).sort(),
        0.5,
      );
    });
    const best = costs.indexOf(Math.min(...costs));
    assert.ok(
      costs[best] < Infinity && best > 0 && best < steps.length - 1,
      `${name}: the grid must hold the best step, but its costs are ${costs}`,
    );
    rows.push({
      problem: `${name}, ${settings.loss}`,
      tolerance: tolerance.toExponential(),
      θ: thetaLabel(theta, n),
      'tuned λL': step * L,
      "grid's best λL": steps[best] * L,
      'against the best': (costs[steps.indexOf(step)] ?? Infinity) / costs[best],
      'share of the grid': pilot.iterations / grid.iterations,
    });
  }
}
printTable(rows);

function report(target, column, limit) {
  const worst = Math.max(...rows.map((row) => row[column]));
  printTarget(target, `${worst.toFixed(3)} at worst`, worst <= limit);
}
report("at most 1.15 times the cost of the grid's best step", 'against the best', 1.15);
report('at most a fifth of the iterations of the grid, stopped at the tolerance', 'share of the grid', 0.2);
