// Iterations per second of a whole `svag run`, of the kernel alone, of scikit-learn and of C, taken in turn.
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { dot } from '../../src-main/solver/operators.ts';
import { cBaseline } from './baseline.ts';
import { SHAPES } from './generate.ts';
import { geometricMean, median, printTable, printTarget, workFolder } from './measure.ts';
import {
  assertClose,
  LARGE_SETS,
  openSweep,
  problemIn,
  REAL_SETS,
  timeCommand,
  timeKernel,
} from './problems.ts';
import { scikit } from './scikit.ts';

const ROUNDS = 3;
/** A real set gets a panel of the paper: four θ and 100 seeds. */
const REAL = { seeds: 100, epochs: 50 };
const LARGE = { seeds: 25, epochs: 20 };
const GENERATED = { seeds: 4, epochs: 20 };
const STAND_INS = Object.keys(SHAPES).filter((name) => !(name in LARGE_SETS));
const folder = workFolder();

async function measure(name, { seeds, epochs }) {
  const problem = problemIn(folder, name);
  const opened = await openSweep({ problem, epochs });
  const iterations = epochs * opened.open.facts.n;
  const baseline = cBaseline(opened.open, folder);
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const theirs = scikit({ ...problem, epochs });
    const command = await timeCommand(folder, { problem, seeds, epochs });
    const kernel = timeKernel(opened, iterations);
    const c = baseline(opened.runs, epochs);

    for (const fit of [theirs.sag, theirs.saga]) assert.ok(fit.epochs === epochs && fit.objective < Math.LN2);
    assert.equal(command.rows.length, 4 * seeds * (epochs + 1));
    opened.runs.forEach(({ theta }, lane) => {
      const stored = command.rows.find(
        (row) => row.theta === theta && row.seed === 0 && row.epoch === epochs,
      );
      assert.equal(stored.objective, kernel.after.points[lane].objective);
      assert.ok(stored.objective < Math.LN2);
      assertClose(c.squaredNorms[lane], dot(kernel.after.iterate(lane), kernel.after.iterate(lane)), 1e-6);
    });
    const seconds = {
      sag: theirs.sag.seconds,
      saga: theirs.saga.seconds,
      ours: command.seconds / command.runs,
    };
    rounds.push({ ...seconds, kernel: kernel.seconds / 4, c: c.seconds / 4, version: theirs.version });
  }
  rmSync(problem.dataset);
  const ns = (key) => (1e9 * median(rounds.map((round) => round[key]))) / iterations;
  return {
    data: STAND_INS.includes(name) ? `generated, shape of ${name}` : name,
    [`scikit-learn ${rounds[0].version} SAG`]: ns('sag'),
    SAGA: ns('saga'),
    'svag run': ns('ours'),
    'times SAGA': ns('saga') / ns('ours'),
    kernel: ns('kernel'),
    C: ns('c'),
    'kernel / C': ns('kernel') / ns('c'),
    'whole run (s)': (ns('ours') * iterations * 4 * seeds) / 1e9,
  };
}

const [real, generated] = [[], []];
for (const name of Object.keys(REAL_SETS)) real.push(await measure(name, REAL));
for (const name of Object.keys(LARGE_SETS)) real.push(await measure(name, LARGE));
for (const name of STAND_INS) generated.push(await measure(name, GENERATED));

console.log(`Nanoseconds for each run and iteration on one core; the median of ${ROUNDS} rounds.\n`);
printTable([...real, ...generated]);
const speedups = real.map((row) => row['times SAGA']);
const [mean, least] = [geometricMean(speedups), Math.min(...speedups)];
const worst = Math.max(...real.map((row) => row['kernel / C']));
printTarget('at least 8 times SAGA as a geometric mean over the real sets', mean.toFixed(2), mean >= 8);
printTarget('at least 5 times SAGA on each', least.toFixed(2), least >= 5);
printTarget("the kernel within 1.5 times C's time on each", worst.toFixed(2), worst <= 1.5);
