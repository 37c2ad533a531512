// What each method costs on the kernel for one gradient evaluation, beside SVAG, with four steps in a batch.
import assert from 'node:assert/strict';
import { methodId, methodSchema } from '../../src-shared/methods/methods.ts';
import { median, printTable, printTarget, workFolder } from './measure.ts';
import { openSweep, problemIn, REAL_SETS, timeKernel } from './problems.ts';

const METHODS = [
  'svag',
  'asvag',
  'svrg',
  'l-svrg',
  'il-svrg',
  'q-saga',
  'sgd',
  { name: 'svag', sampling: 'smoothness' },
  { name: 'svag', sampling: 'shuffle' },
].map((method) => methodSchema.parse(typeof method === 'string' ? { name: method } : method));
const STEPS = ['0.05/L', '0.1/L', '0.2/L', '0.3/L'];
const folder = workFolder();

function nanoseconds(opened, iterations) {
  const { seconds, before, after } = timeKernel(opened, iterations);
  assert.ok(after.points[0].objective < before.points[0].objective);
  return (1e9 * seconds) / (STEPS.length * after.points[0].evaluations);
}

const table = [...METHODS.map(methodId), 'svag, with an L1 proximal step'].map((method) => ({ method }));
let worst = 0;
for (const name of Object.keys(REAL_SETS)) {
  const sweep = { problem: { ...problemIn(folder, name), l2: 1e-4 }, theta: 'n', step: STEPS };
  const opened = await openSweep(sweep);
  const proximal = await openSweep({ ...sweep, problem: { ...sweep.problem, prox: { l1: 1e-4 } } });
  const { n } = opened.open.facts;
  const rounds = Array.from({ length: 5 }, () => [
    ...METHODS.map((method) =>
      nanoseconds({ ...opened, runs: opened.runs.map((run) => ({ ...run, method })) }, 10 * n),
    ),
    nanoseconds(proximal, n),
  ]);
  const costs = table.map((_, at) => median(rounds.map((round) => round[at])));
  costs.forEach((cost, at) => (table[at][name] = at === 0 ? `${cost.toFixed(0)} ns` : cost / costs[0]));
  // Another sampling visits other rows, which can be much longer, so its time is shown and not judged.
  const uniform = costs.filter((_, at) => METHODS[at]?.sampling === 'uniform');
  worst = Math.max(worst, ...uniform.map((cost) => cost / costs[0]));
}
console.log("SVAG's time for one run and gradient evaluation, and the others as multiples of it.\n");
printTable(table);
printTarget(
  'each method at most 3 times SVAG, with uniform sampling and no proximal step',
  worst.toFixed(2),
  worst <= 3,
);
