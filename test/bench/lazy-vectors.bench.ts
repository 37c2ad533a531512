// Method files with lazy vectors, on one thread: SVRG against the same file with loops over arrays, and Point-SAGA against
// the built-in SAGA. A time is the processor time of a run less that of a run of one epoch, which leaves the iterations and
// one trace point for each epoch. Each round runs every method once, so that a slow minute falls on all alike.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { withSource } from '../../src-main/solver/code/source.ts';
import { VectorGroup } from '../../src-main/solver/context/vectors.ts';
import { openProblem } from '../../src-main/sweeps/open-problem.ts';
import { runAll } from '../../src-main/sweeps/runner.ts';
import { planRuns } from '../../src-shared/sweeps/plan.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { randomMatrix } from '../support/random-problem.ts';
import { median, printTable, printTarget, workFolder } from './measure.ts';

const ROUNDS = 9;
const svrg = (vectors, startStage, decay) => `
export default function ({ n, mu, step, rows, fullGradient, ...given }) {
  const [x, anchor, full] = ${vectors};
  return (i, _factor, k) => {
    if (k % n === 0) { ${startStage} }
    const change = rows.slope(i, rows.dot(i, x)) - rows.slope(i, rows.dot(i, anchor));
    ${decay}
    rows.add(i, -step * change, x);
  };
}`;
const FILES = {
  'SVRG, lazy vectors': svrg(
    'given.vectors(3)',
    'anchor.set(1, x); fullGradient(anchor, full); full.set(1, full, -mu, anchor);',
    'x.set(1 - step * mu, x, -step, full);',
  ),
  'SVRG, loops': svrg(
    '[given.x, given.x.slice(), given.x.slice()]',
    'anchor.set(x); fullGradient(anchor, full); for (let j = 0; j < x.length; j++) full[j] -= mu * anchor[j];',
    'const keep = 1 - step * mu; for (let j = 0; j < x.length; j++) x[j] = keep * x[j] - step * full[j];',
  ),
  'SVRG, whole gradients': `
export default function ({ n, x, step, gradient, fullGradient }) {
  const [anchor, full, atX, atAnchor] = [0, 1, 2, 3].map(() => x.slice());
  return (i, _factor, k) => {
    if (k % n === 0) { anchor.set(x); fullGradient(anchor, full); }
    gradient(i, x, atX);
    gradient(i, anchor, atAnchor);
    for (let j = 0; j < x.length; j++) x[j] -= step * (atX[j] - atAnchor[j] + full[j]);
  };
}`,
};
const folder = workFolder();
const [lazy, loops, whole] = Object.entries(FILES).map(([name, source], at) => {
  writeFileSync(path.join(folder, `${at}.js`), source);
  return [name, path.join(folder, `${at}.js`)];
});

/** The epochs of the longer call. */
const PLAN = {
  'news20.bz2': [
    [...lazy, 31],
    [...loops, 4],
    [...whole, 2],
    ['Point-SAGA', 'point-saga', 31],
    ['SAGA, built in', 'saga', 201],
    ['Katyusha', 'katyusha', 11],
  ],
  a9a: [
    [...lazy, 101],
    [...loops, 101],
    [...whole, 51],
  ],
};

const table = [];
for (const [name, methods] of Object.entries(PLAN)) {
  const problem = {
    kind: 'linear',
    dataset: path.join(process.env.SVAG_DATA_DIR, name),
    l2: 1e-4,
    positiveLabels: [1],
  };
  const open = await openProblem(sweepSchema.parse({ problem }).problem);
  async function timedRun(method, epochs) {
    const sweep = sweepSchema.parse({ problem, methods: method, seeds: 1, epochs });
    const runs = planRuns({ ...sweep, methods: sweep.methods.map(withSource) }, open.facts);
    const start = process.cpuUsage();
    let x;
    await runAll(open, runs, { ...sweep, workers: 1, onRuns: ([run]) => (x = run.x) });
    const { user, system } = process.cpuUsage(start);
    return { x, seconds: (user + system) / 1e6 };
  }
  const [ours, theirs] = [(await timedRun(lazy[1], 1)).x, (await timedRun(loops[1], 1)).x];
  assert.ok(
    ours.every((weight, f) => Math.abs(weight - theirs[f]) < 1e-9),
    'Lazy vectors and loops end at different points.',
  );
  const times = methods.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, [, method, epochs]] of methods.entries()) {
      const [short, long] = [await timedRun(method, 1), await timedRun(method, epochs)];
      times[at].push((long.seconds - short.seconds) / ((epochs - 1) * open.facts.n));
    }
  }
  methods.forEach(([method], at) =>
    table.push({ data: name, method, 'µs an iteration': 1e6 * median(times[at]) }),
  );
}
printTable(table);

const timeOf = (data, method) =>
  table.find((row) => row.data === data && row.method === method)['µs an iteration'];
const ratio = (data, one, other) => timeOf(data, one) / timeOf(data, other);
const gain = ratio('news20.bz2', loops[0], lazy[0]);
printTarget('SVRG on news20 at least 12 times as fast with lazy vectors', gain.toFixed(1), gain >= 12);
const point = ratio('news20.bz2', 'Point-SAGA', 'SAGA, built in');
printTarget('Point-SAGA on news20 within 25 times the built-in SAGA', point.toFixed(1), point <= 25);
const cost = ratio('a9a', lazy[0], loops[0]);
printTarget('lazy vectors on a9a at most 1.5 times the loops', cost.toFixed(2), cost <= 1.5);

// Memory, on rows as sparse as news20's: it must follow kN, and not the number of iterations.
const matrix = randomMatrix({ seed: 1, rows: 200, features: 62_000, density: 0.0013 });
setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');
async function bytesInUse() {
  // Buffers are given back a little after the collection that finds them.
  collect();
  await sleep(200);
  collect();
  return process.memoryUsage().arrayBuffers;
}
const before = await bytesInUse();
const group = new VectorGroup(3, new Float64Array(matrix.features), matrix);
const bytes = [];
for (const iterations of [1e4, 1e6]) {
  for (let k = 0; k < iterations; k++) {
    group.lagging.combine(0, [0.999, 0, 0.001]);
    group.lagging.add(1 + (k % 199), 1, 0);
  }
  bytes.push(((await bytesInUse()) - before) / (8 * 3 * matrix.features));
}
printTarget(
  'three lazy vectors take a few times the memory of three arrays, after 10⁴ and 10⁶ iterations alike',
  bytes.map((one) => one.toFixed(2)).join(' and '),
  bytes.every((one) => one > 1 && one < 3),
);
