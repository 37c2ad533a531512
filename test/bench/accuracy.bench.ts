// Time to a gradient norm of 1e-8 on L2-regularised logistic regression, beside scikit-learn and LIBLINEAR.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { unstage } from '../../src-main/kernel/stage.ts';
import { addRow, rowDot } from '../../src-main/solver/linear.ts';
import { LOSS } from '../../src-main/solver/losses.ts';
import { execute, printTable, timed, workFolder } from './measure.ts';
import { assertClose, openSweep, problemIn, REAL_SETS, timeCommand } from './problems.ts';
import { scikit } from './scikit.ts';

const TOLERANCE = 1e-8;
const folder = workFolder();

function gradientNorm({ matrix, targets, l2 }, x) {
  const gradient = x.map((weight) => l2 * weight);
  targets.forEach((b, i) =>
    addRow(matrix, i, LOSS.logistic.slope(rowDot(matrix, i, x), b) / matrix.rows, gradient),
  );
  return Math.hypot(...gradient);
}

/** LIBLINEAR's Newton method, with its own tolerance tightened until ours is met. */
async function liblinear(problem) {
  const linear = unstage((await openSweep({ problem })).open.staged);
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

async function ours(problem, theta) {
  const { seconds, rows } = await timeCommand(folder, {
    problem,
    theta,
    seeds: 1,
    epochs: 2000,
    tolerance: TOLERANCE,
  });
  const { epoch, objective, gradient_norm } = rows.at(-1);
  return { seconds, epochs: epoch, objective, gradientNorm: gradient_norm };
}

function cell({ seconds, epochs, gradientNorm }) {
  if (gradientNorm > TOLERANCE)
    return `stopped at ${gradientNorm.toExponential(0)} after ${seconds.toFixed(2)} s`;
  return `${seconds.toFixed(2)} s${epochs ? ` (${epochs})` : ''}`;
}

const table = [];
for (const [name, { l2 }] of Object.entries(REAL_SETS).filter(([, { l2 }]) => l2)) {
  const problem = { ...problemIn(folder, name), l2 };
  const { sag, saga } = scikit({ ...problem, tolerance: TOLERANCE });
  const results = {
    'svag run, θ = 1': await ours(problem, 1),
    'svag run, θ = n': await ours(problem, 'n'),
    'scikit-learn SAG': sag,
    'scikit-learn SAGA': saga,
  };
  for (const { objective } of Object.values(results)) assertClose(objective, saga.objective, 1e-9);
  results.LIBLINEAR = await liblinear(problem);
  table.push({
    data: name,
    γ: l2,
    ...Object.fromEntries(Object.entries(results).map(([by, one]) => [by, cell(one)])),
  });
}
console.log(
  'One run each, with its epochs in brackets. scikit-learn: `fit` alone. The others: the whole process.\n',
);
printTable(table);
