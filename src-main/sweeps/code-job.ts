import type { RunResult } from '../../src-shared/sweeps/run.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { isMethodFile } from '../../src-shared/methods/methods.ts';
import { KernelBatch } from '../kernel/kernel-batch.ts';
import { unstage, type Staged } from '../kernel/stage.ts';
import type { Batch } from '../solver/batch.ts';
import { codeFault, located } from '../solver/code/fault.ts';
import { loadMethod } from '../solver/code/method.ts';
import { loadProblem } from '../solver/code/problem.ts';
import { gradientOperators } from '../solver/gradients.ts';
import { rowSmoothness, startingWeight } from '../solver/linear.ts';
import { PlainBatch, type PlainProblem } from '../solver/plain-batch.ts';
import { rotationProblem } from '../solver/rotation.ts';
import type { OpenProblem } from './opened.ts';
import { traceBatch, type BatchRequest, type BatchUpdate } from './trace-batch.ts';

function linearProblem(staged: Staged): PlainProblem {
  return {
    operators: gradientOperators(unstage(staged), staged.L),
    x0: new Float64Array(staged.matrix.features).fill(startingWeight(staged.prox)),
    isGradient: true,
    smoothness: rowSmoothness(staged, staged.squaredNorms),
  };
}

function build({ problem, staged, fingerprint }: OpenProblem): PlainProblem {
  if (problem.kind !== 'operators') return linearProblem(staged as Staged);
  const loaded = loadProblem(problem);
  if (loaded.startingNorm === fingerprint) return loaded;
  throw codeFault(
    problem,
    `it builds other operators each time that it runs. Draw its random numbers from a fixed seed, not from Math.random().`,
  );
}

/** A thread's batches are of one problem, which it builds once. */
let built: { key: string; problem: PlainProblem } | undefined;

export function plainProblem({ open, settings }: BatchRequest): PlainProblem {
  if (open.problem.kind === 'rotation') return rotationProblem(open.problem, settings.optimum);
  if (built?.key !== open.facts.key) built = { key: open.facts.key, problem: build(open) };
  return built.problem;
}

/** On a dataset the kernel measures a user's iterate, just as it does its own. */
function measuredBatch(
  plain: PlainBatch,
  { open: { problem, staged }, runs, address, settings }: BatchRequest,
): Batch {
  if (!staged || problem.kind !== 'linear') return plain;
  const gauge = new KernelBatch({ staged, l2Mode: problem.l2Mode }, runs, address, settings);
  const [run] = plain.runs;
  return {
    advance: (iterations) => plain.advance(iterations),
    measure: (isLast) => gauge.measureAt(run.iteration, run.state.x, run.observe(), isLast),
  };
}

/** No step is so large that one iteration gives NaN, so that is a mistake, and not a divergence for a pilot to tune away. */
export function checkingFirstIteration(batch: Batch, plain: PlainBatch): Batch {
  const [run] = plain.runs;
  return {
    measure: (isLast) => batch.measure(isLast),
    advance(iterations) {
      if (run.iteration > 0) return batch.advance(iterations);
      const count = batch.advance(1);
      run.observe();
      if (!run.state.x.some(Number.isNaN)) return count;
      run.iteration = 0;
      throw new InputError(
        'x is NaN after the first iteration. Check the file and its settings: each setting must be one value. ' +
          'To try several, list them under "grid" or "tune".',
      );
    },
  };
}

/** A batch of a method file, which is one run, or a batch on an operator file. */
export function job(request: BatchRequest, update: (update: BatchUpdate) => void): RunResult[] {
  const { open, runs, settings } = request;
  const { method, seed } = runs[0];
  const files = [method, open.problem].filter((one) => 'file' in one);
  const problem = plainProblem(request);
  const plain = located(
    files,
    () => new PlainBatch(problem, runs, settings, isMethodFile(method) ? loadMethod(method) : undefined),
  );
  const when = (): string =>
    `at iteration ${Math.min(...plain.runs.map(({ iteration }) => iteration))} of seed ${seed}`;
  const measured = measuredBatch(plain, request);
  const batch = method.name === 'file' ? checkingFirstIteration(measured, plain) : measured;
  return located(files, () => traceBatch(batch, request, update), when);
}
