// The tuner against the full grid of 16 θ values at 32 seeds, on real problems. Both picks are then run on seeds
// that neither has seen. Nothing here is timed: the figures are the same on every machine.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { costToReach } from '../../src-shared/sweeps/cost.ts';
import { thetaLabel } from '../../src-shared/figures/labels.ts';
import { dataFile } from '../support/data.ts';
import { runInMemory } from '../support/engine.ts';
import { printTable, printTarget, svag, workFolder } from './measure.ts';

const SHARES = [0.002, 0.005, 0.01, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 1];
const GRID = { theta: [1, ...SHARES.map((share) => `${share}n`)], seeds: 32, epochs: 100 };
const FRESH_SEEDS = Array.from({ length: 32 }, (_, at) => 1000 + at);
const PROBLEMS = [
  ['a9a', { loss: 'squared-hinge', l2: 1e-4 }, 1e-4],
  ['a9a', { loss: 'logistic', l2: 1e-4 }, 1e-4],
  ['mushrooms', { loss: 'squared-hinge', l2: 1e-3 }, 1e-4],
  ['w8a', { loss: 'logistic', l2: 1e-3 }, 1e-4],
  ['protein.val', { loss: 'squared-hinge', l2: 1e-3, positiveLabels: [1, 2] }, 1e-4],
  ['breast-cancer_scale', { loss: 'squared-hinge', l2: 1e-3 }, 1e-6],
  ['dna.scale.crlf', { loss: 'logistic', l2: 1e-3, positiveLabels: [3] }, 1e-4],
  ['abalone_scale', { loss: 'least-squares', l2: 1e-4 }, 1e-6],
];

const folder = workFolder();
const sum = (values) => values.reduce((a, b) => a + b);

function meanEpochs(runs, theta, tolerance) {
  const own = runs.filter((run) => run.theta === theta);
  return (
    sum(own.map(({ trace }) => costToReach(trace.gradientNorm, tolerance, (point) => point))) / own.length
  );
}

function tune(sweep) {
  const [file, database] = ['sweep.json', 'lab.db'].map((name) => path.join(folder, name));
  writeFileSync(file, JSON.stringify(sweep));
  const result = JSON.parse(svag('tune', file, '--db', database, '--json'));
  // The tuner's own count is checked against what it stored.
  const [, ...points] = svag('export', String(result.id), '--format', 'csv', '--db', database)
    .trim()
    .split('\n');
  const ends = new Map(
    points.map((line) => line.split(',')).map((cells) => [cells.slice(0, 4).join(), Number(cells[4])]),
  );
  assert.equal(sum([...ends.values()]), result.iterations);
  return result;
}

const rows = [];
for (const [name, settings, tolerance] of PROBLEMS) {
  const sweep = { ...GRID, problem: { dataset: dataFile(name), ...settings }, tolerance };
  const { theta, iterations } = tune(sweep);
  const { open, runs } = await runInMemory(sweep);
  const { n } = open.facts;
  const [best] = [...new Set(runs.map((run) => run.theta))].sort(
    (a, b) => meanEpochs(runs, a, tolerance) - meanEpochs(runs, b, tolerance),
  );
  const fresh = await runInMemory({ ...sweep, theta: [theta, best], seeds: FRESH_SEEDS });
  const [picked, least] = [theta, best].map((one) => meanEpochs(fresh.runs, one, tolerance));
  assert.ok(Number.isFinite(least), `${name}: the grid's best must reach the tolerance`);
  rows.push({
    problem: `${name}, ${settings.loss}`,
    tolerance: tolerance.toExponential(),
    "tuner's pick": thetaLabel(theta, n),
    "grid's best": thetaLabel(best, n),
    epochs: picked,
    'against the best': picked / least,
    'share of the stopped grid':
      iterations / (n * sum(runs.map(({ trace }) => trace.gradientNorm.length - 1))),
    'share of the full grid': iterations / (n * runs.length * GRID.epochs),
  });
}
printTable(rows);

function report(target, column, limit) {
  const worst = Math.max(...rows.map((row) => row[column]));
  printTarget(target, `${worst.toFixed(3)} at worst`, worst <= limit);
}
report("at most 1.1 times the epochs of the grid's best, on fresh seeds", 'against the best', 1.1);
report(
  'at most a fifth of the iterations of the grid, stopped at the tolerance',
  'share of the stopped grid',
  0.2,
);
report(
  `at most a fifth of the iterations of the grid, run for ${GRID.epochs} epochs`,
  'share of the full grid',
  0.2,
);
