// What each method costs on the kernel for one gradient evaluation, beside SVAG, with four steps in a batch.
import assert from 'node:assert/strict';
import { methodId, methodSchema, samplingOf } from '../../src-shared/methods/methods.ts';
import { median, printTable, printTarget, workFolder } from './measure.ts';
import { openSweep, problemIn, REAL_SETS, timeKernel } from './problems.ts';

/** These are held to twice SVAG's time, and the rest to three times. */
const BASELINES = ['gd', 'fista', 'sarah', 'page', { name: 'svag', batch: 16 }, { name: 'sarah', batch: 16 }];
const parse = (method) => methodSchema.parse(typeof method === 'string' ? { name: method } : method);
const METHODS = [
  'svag',
  'asvag',
  'svrg',
  'l-svrg',
  'il-svrg',
  'q-saga',
  'sgd',
  ...BASELINES,
  { name: 'svag', sampling: 'smoothness' },
  { name: 'svag', sampling: 'shuffle' },
].map(parse);
const STEPS = ['0.05/L', '0.1/L', '0.2/L', '0.3/L'];
const folder = workFolder();

function nanoseconds(opened, iterations) {
  const { seconds, before, after } = timeKernel(opened, iterations);
  assert.ok(after.points[0].objective < before.points[0].objective);
  return (1e9 * seconds) / (STEPS.length * after.points[0].evaluations);
}

const table = [...METHODS.map(methodId), 'svag, with an L1 proximal step'].map((method) => ({ method }));
let [worst, worstBaseline] = [0, 0];
for (const name of Object.keys(REAL_SETS)) {
  const sweep = { problem: { ...problemIn(folder, name), l2: 1e-4 }, theta: 'n', step: STEPS };
  const opened = await openSweep(sweep);
  const proximal = await openSweep({ ...sweep, problem: { ...sweep.problem, prox: { l1: 1e-4 } } });
  const { n } = opened.open.facts;
  const rounds = Array.from({ length: 5 }, () => [
    ...METHODS.map((method) =>
      nanoseconds({ ...opened, runs: opened.runs.map((run) => ({ ...run, method })) }, 10 * n),
    ),
    nanoseconds(proximal, 3 * n),
  ]);
  const costs = table.map((_, at) => median(rounds.map((round) => round[at])));
  costs.forEach((cost, at) => (table[at][name] = at === 0 ? `${cost.toFixed(0)} ns` : cost / costs[0]));
  // Another sampling visits other rows, which can be much longer, so its time is shown and not judged.
  const uniform = costs.filter((_, at) => METHODS[at] && samplingOf(METHODS[at]) === 'uniform');
  worst = Math.max(worst, ...uniform.map((cost) => cost / costs[0]));
  const baselines = BASELINES.map((one) => table.find(({ method }) => method === methodId(parse(one)))[name]);
  worstBaseline = Math.max(worstBaseline, ...baselines);
}
console.log("SVAG's time for one run and gradient evaluation, and the others as multiples of it.\n");
printTable(table);
printTarget(
  'each method at most 3 times SVAG, with uniform sampling and no proximal step',
  worst.toFixed(2),
  worst <= 3,
);
printTarget(
  'mini-batches, GD, FISTA, SARAH and PAGE at most twice SVAG',
  worstBaseline.toFixed(2),
  worstBaseline <= 2,
);
