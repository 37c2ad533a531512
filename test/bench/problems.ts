import assert from 'node:assert/strict';
import { copyFileSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { planRuns } from '../../src-shared/sweeps/plan.ts';
import { sweepSchema } from '../../src-shared/sweeps/sweep.ts';
import { KernelBatch } from '../../src-main/kernel/kernel-batch.ts';
import { openProblem } from '../../src-main/sweeps/open-problem.ts';
import { ROOT } from '../../src-main/paths.ts';
import { schedule } from '../../src-main/sweeps/schedule.ts';
import { dataFile } from '../support/data.ts';
import { SHAPES, writeGenerated } from './generate.ts';
import { execute, svagIn, timed } from './measure.ts';

/** The real sets, with the paper's classes and its γ. news20 is not in the paper. */
export const REAL_SETS = {
  a9a: { positiveLabels: [1], l2: 1e-4 },
  mushrooms: { positiveLabels: [2], l2: 1e-3 },
  'protein.val': { positiveLabels: [1, 2], l2: 1e-3 },
  'mnist.scale.t': { positiveLabels: [5, 6, 7, 8, 9], l2: 1e-1 },
  news20: { positiveLabels: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] },
};

/** These take minutes, so few benchmarks use them. They lie in `large/`, beside the others' folder. */
export const LARGE_SETS = { 'mnist.scale': REAL_SETS['mnist.scale.t'] };

/** The logistic problem on an uncompressed copy of a real set, or on generated data of a named or a given shape. */
export function problemIn(folder, name, shape = name in LARGE_SETS ? undefined : SHAPES[name]) {
  const dataset = path.join(folder, name);
  const source = dataFile(name in LARGE_SETS ? path.join('..', 'large', name) : name);
  if (shape) writeGenerated(dataset, shape);
  else if (existsSync(source)) copyFileSync(source, dataset);
  else writeFileSync(dataset, execute('bzip2', ['-dc', `${source}.bz2`]));
  const { positiveLabels = [1] } = REAL_SETS[name] ?? LARGE_SETS[name] ?? {};
  return { kind: 'linear', dataset, loss: 'logistic', positiveLabels };
}

/** Times a whole `svag run` into a new database, with no cache of the dataset, and returns its stored runs too. */
export async function timeCommand(folder, sweep, workers = 1, root = ROOT) {
  const svag = (...args) => svagIn(root, ...args);
  const [file, home] = ['sweep.json', 'home'].map((name) => path.join(folder, name));
  writeFileSync(file, JSON.stringify(sweep));
  rmSync(home, { recursive: true, force: true });
  process.env.SVAG_HOME = home;
  const { value, seconds } = await timed(() =>
    JSON.parse(svag('run', file, '--workers', `${workers}`, '--json')),
  );
  assert.equal(value.status, 'done');
  assert.equal(value.runsDiverged, 0);

  const [header, ...lines] = svag('export', `${value.id}`, '--format', 'csv').trim().split(/\r?\n/);
  const columns = header.split(',');
  const rows = lines.map((line) =>
    Object.fromEntries(line.split(',').map((cell, at) => [columns[at], Number(cell)])),
  );
  return { seconds, runs: value.runsDone, rows };
}

export async function openSweep(input) {
  const sweep = sweepSchema.parse({ seeds: 1, ...input });
  const open = await openProblem(sweep.problem);
  return { sweep, open, runs: planRuns(sweep, open.facts) };
}

/** Times the kernel's steps alone, in this thread, and then measures where they led. */
export function timeKernel({ sweep, open, runs }, iterations) {
  const [address] = schedule(open, runs, sweep, 1).addresses;
  const batch = new KernelBatch({ staged: open.staged, l2Mode: sweep.problem.l2Mode }, runs, address, sweep);
  const [before] = batch.measure(true);
  const start = performance.now();
  for (let done = 0; done < iterations;) done += batch.advance(iterations - done);
  const seconds = (performance.now() - start) / 1000;
  const [after] = batch.measure(true);
  return { seconds, before, after };
}

export function assertClose(actual, expected, relative) {
  assert.ok(Math.abs(actual - expected) <= relative * Math.abs(expected), `${actual} is not ${expected}`);
}
