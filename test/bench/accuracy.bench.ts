// Time to a gradient norm of 1e-8 on L2-regularised logistic regression, beside scikit-learn and LIBLINEAR.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { unstage } from '../../src-main/kernel/stage.ts';
import { addRow, rowDot } from '../../src-main/solver/linear.ts';
import { LOSS } from '../../src-shared/problems/losses.ts';
import { dot } from '../../src-main/solver/operators.ts';
import { execute, median, printTable, printTarget, timed, workFolder } from './measure.ts';
import { assertClose, LARGE_SETS, openSweep, problemIn, REAL_SETS, timeCommand } from './problems.ts';
import { scikit } from './scikit.ts';

const TOLERANCE = 1e-8;
const folder = workFolder();

const linearOf = async (problem) => unstage((await openSweep({ problem })).open.staged);

/** The same problem from a file whose rows have length 1, which every program then reads as it is. */
async function normalised(problem) {
  const { matrix, targets } = await linearOf({ ...problem, normalizeRows: true });
  const { rowStart, indices, values } = matrix;
  const lines = Array.from(targets, (b, i) => {
    const row = Array.from(indices.subarray(rowStart[i], rowStart[i + 1]));
    return [b, ...row.map((f, k) => `${f + 1}:${values[rowStart[i] + k].toPrecision(6)}`)].join(' ');
  });
  writeFileSync(problem.dataset, `${lines.join('\n')}\n`);
  return { ...problem, positiveLabels: [1] };
}

function gradientNorm({ matrix, targets, l2 }, x) {
  const gradient = x.map((weight) => l2 * weight);
  targets.forEach((b, i) =>
    addRow(matrix, i, LOSS.logistic.slope(rowDot(matrix, i, x), b) / matrix.rows, gradient),
  );
  return Math.sqrt(dot(gradient, gradient));
}

/** LIBLINEAR's Newton method, with its own tolerance tightened until ours is met. */
async function liblinear(problem) {
  const linear = await linearOf(problem);
  const [data, model] = ['binary', 'model'].map((name) => path.join(folder, name));
  const lines = readFileSync(problem.dataset, 'utf8').trimEnd().split('\n');
  writeFileSync(data, lines.map((line, i) => `${line.replace(/^\s*\S+/, linear.targets[i])}\n`).join(''));
  const cost = 1 / (lines.length * problem.l2);
  for (let epsilon = 1e-6; ; epsilon /= 10) {
    const args = ['-q', '-s', 0, '-c', cost, '-e', epsilon, data, model].map(String);
    const { seconds } = await timed(() => execute('liblinear-train', args));
    const [header, weights] = readFileSync(model, 'utf8').split('\nw\n');
    const sign = Number(/^label (\S+)/m.exec(header)[1]);
    const norm = gradientNorm(
      linear,
      Float64Array.from(weights.trim().split(/\s+/), (weight) => sign * weight),
    );
    if (norm <= TOLERANCE || epsilon < 1e-12) return { seconds, gradientNorm: norm };
  }
}

async function medianOfThree(measure) {
  const results = [await measure(), await measure(), await measure()];
  return { ...results[0], seconds: median(results.map(({ seconds }) => seconds)) };
}

async function ours(problem, theta) {
  const sweep = { problem, theta, seeds: 1, epochs: 2000, tolerance: TOLERANCE };
  const { seconds, rows } = await timeCommand(folder, sweep);
  const { epoch, objective, gradient_norm } = rows.at(-1);
  return { seconds, epochs: epoch, objective, gradientNorm: gradient_norm };
}

/** A Python process that loads the file and fits once, with the solver and the epochs that were found to be best. */
async function wholePython(problem, fits) {
  const solver = fits.sag.seconds < fits.saga.seconds ? 'sag' : 'saga';
  const { value, seconds } = await timed(() =>
    scikit({ ...problem, solvers: [solver], epochs: fits[solver].epochs }),
  );
  return { ...value[solver], seconds };
}

function cell({ seconds, epochs, gradientNorm }) {
  if (gradientNorm > TOLERANCE)
    return `stopped at ${gradientNorm.toExponential(0)} after ${seconds.toFixed(2)} s`;
  return `${seconds.toFixed(2)} s${epochs ? ` (${epochs})` : ''}`;
}

const table = [];
let least = Infinity;
for (const [name, { l2 = 1e-4 }] of Object.entries({ ...REAL_SETS, ...LARGE_SETS })) {
  const asFound = { ...problemIn(folder, name), l2 };
  // The lengths of news20's rows differ so much that no method with a fixed step gets there.
  const problem = name === 'news20' ? await normalised(asFound) : asFound;
  const fits = scikit({ ...problem, tolerance: TOLERANCE });
  const results = {
    'svag run, θ = 1': await medianOfThree(() => ours(problem, 1)),
    'svag run, θ = n': await medianOfThree(() => ours(problem, 'n')),
    'Python process': await medianOfThree(() => wholePython(problem, fits)),
    'SAG fit alone': fits.sag,
    'SAGA fit alone': fits.saga,
  };
  for (const { objective } of Object.values(results)) assertClose(objective, fits.saga.objective, 1e-9);
  for (const { gradientNorm } of Object.values(results)) assert.ok(gradientNorm <= TOLERANCE);
  least = Math.min(least, results['Python process'].seconds / results['svag run, θ = n'].seconds);
  results.LIBLINEAR = await liblinear(problem);
  table.push({
    data: name,
    γ: l2,
    ...Object.fromEntries(Object.entries(results).map(([by, one]) => [by, cell(one)])),
  });
}
console.log(
  'One run each, with its epochs in brackets. All but the fits are whole processes, which read the file.\n',
);
printTable(table);
printTarget(
  'θ = n faster than the Python process on every set',
  `${least.toFixed(2)} times at least`,
  least > 1,
);
