// SAGA as a method file on a9a, against the same loop in NumPy, each on one thread. NumPy's time is its loop alone. Ours
// is a whole call of `runSweep`, and then that less a call of one epoch, which leaves the loop and its trace points.
import assert from 'node:assert/strict';
import path from 'node:path';
import { runSweep } from '../../src-main/library.ts';
import { EXAMPLES_FOLDER } from '../../src-main/sweeps/examples.ts';
import { execute, median, printTable, printTarget, python, timed } from './measure.ts';

const EPOCHS = 50;
const ROUNDS = 3;
const problem = { kind: 'linear', dataset: path.join(process.env.SVAG_DATA_DIR, 'a9a'), l2: 1e-4 };
const sweep = { problem, methods: path.join(EXAMPLES_FOLDER, 'saga.js'), step: '0.5/L', seeds: 1 };
const timedSweep = (epochs) => timed(() => runSweep({ ...sweep, epochs }, { workers: 1 }));
const interpreter = python();

const times = { 'method file, whole call': [], 'method file, loop': [], 'NumPy, loop': [] };
const [whole, loop, numpy] = Object.values(times);
for (let round = 0; round < ROUNDS; round++) {
  const start = await timedSweep(1);
  const { value, seconds } = await timedSweep(EPOCHS);
  const [{ step, x }] = value.runs;
  const script = path.join(import.meta.dirname, 'saga.py');
  const theirs = JSON.parse(
    execute(interpreter, [script, problem.dataset, problem.l2, step, EPOCHS].map(String)),
  );
  assert.ok(
    x.every((weight, f) => Math.abs(weight - theirs.x[f]) < 1e-9),
    'The two loops end at different points.',
  );
  const { n } = value.facts;
  whole.push(seconds / (EPOCHS * n));
  loop.push((seconds - start.seconds) / ((EPOCHS - 1) * n));
  numpy.push(theirs.seconds / (EPOCHS * n));
}

const speedOf = (own) => median(numpy) / median(own);
printTable(
  Object.entries(times).map(([name, own]) => ({
    SAGA: name,
    'ns an iteration': 1e9 * median(own),
    'times NumPy': speedOf(own),
  })),
);
printTarget(
  'the loop of SAGA as a method file at least 10 times as fast as in NumPy',
  speedOf(loop).toFixed(1),
  speedOf(loop) >= 10,
);
