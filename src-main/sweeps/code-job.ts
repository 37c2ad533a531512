import { descriptionOf, isMethodFile } from '../../src-shared/methods/methods.ts';
import { termFiles } from '../../src-shared/problems/losses.ts';
import { filesOf } from '../../src-shared/sweeps/held-code.ts';
import type { RunResult } from '../../src-shared/sweeps/run.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { KernelBatch } from '../kernel/kernel-batch.ts';
import { unstage, type Staged } from '../kernel/stage.ts';
import type { Batch } from '../solver/batch.ts';
import { codeFault, located } from '../solver/code/fault.ts';
import { loadMethod } from '../solver/code/method.ts';
import { loadProblem } from '../solver/code/problem.ts';
import { loadTerms } from '../solver/code/terms.ts';
import { gradientOperators } from '../solver/gradients.ts';
import { rowSmoothness, startingWeight, type LinearData } from '../solver/linear.ts';
import { measureOf } from '../solver/measure.ts';
import { PlainBatch, type PlainProblem } from '../solver/plain-batch.ts';
import { rotationProblem } from '../solver/rotation.ts';
import type { OpenProblem } from './opened.ts';
import { traceBatch, type BatchRequest, type BatchUpdate } from './trace-batch.ts';
import { squaredDistance } from '../solver/operators.ts';

/** On a dataset it has the `data` that its operators come from. */
type Built = PlainProblem & { data?: LinearData };

function linearProblem(staged: Staged, data: LinearData): Built {
  return {
    data,
    operators: gradientOperators(data, staged.L),
    x0: new Float64Array(staged.matrix.features).fill(startingWeight(staged.prox)),
    isGradient: true,
    smoothness: rowSmoothness(staged, staged.squaredNorms),
  };
}

function build({ problem, staged, fingerprint }: OpenProblem): Built {
  if (problem.kind === 'linear' && staged) return linearProblem(staged, unstage(staged, loadTerms(problem)));
  if (problem.kind !== 'operators') throw new Error('A linear problem must be staged before it runs.');
  const loaded = loadProblem(problem);
  if (loaded.startingNorm === fingerprint) return loaded;
  throw codeFault(
    problem,
    `it builds other operators each time that it runs. Draw its random numbers from a fixed seed, not from Math.random().`,
  );
}

/** A thread's batches are of one problem, which it builds once. */
let built: { key: string; problem: Built } | undefined;

export function plainProblem({ open, runs, settings }: BatchRequest): PlainProblem {
  if (open.problem.kind === 'rotation') return rotationProblem(open.problem, settings.optimum);
  if (built?.key !== open.facts.key) built = { key: open.facts.key, problem: build(open) };
  const { data, operators } = built.problem;
  if (!data || open.problem.kind !== 'linear' || termFiles(open.problem).length === 0) return built.problem;
  const { method } = runs[0];
  const hasTable = !descriptionOf(method).isTableless;
  const keepsSlopes = hasTable && (open.problem.l2Mode === 'exact' || (data.l2 === 0 && !data.penalty));
  return {
    ...built.problem,
    operators: { ...operators, keepsSlopes },
    measure: measureOf(data, operators, { L: open.facts.L, optimum: settings.optimum, hasTable }),
  };
}

/** With a built-in loss and no penalty file, the kernel measures a user's iterate, just as it does its own. */
function measuredBatch(
  plain: PlainBatch,
  { open: { problem, staged }, runs, address, settings }: BatchRequest,
): Batch {
  if (!staged || problem.kind !== 'linear' || termFiles(problem).length > 0) return plain;
  const gauge = new KernelBatch({ staged, l2Mode: problem.l2Mode }, runs, address, settings);
  const [run] = plain.runs;
  return {
    advance: (iterations) => plain.advance(iterations),
    measure: (isLast) => gauge.measureAt(run.iteration, run.state.x, run.observe(), isLast),
  };
}

export class FirstStepIsNaN extends InputError {}

/**
 * No step is so large that it gives NaN at once, so that is a mistake, and not a divergence to be tuned away. A method with
 * mini-batches takes its first step late, so x is looked at after 1, 2, 4, … iterations, until it has moved.
 */
export function checkingFirstStep(batch: Batch, plain: PlainBatch): Batch {
  const [run] = plain.runs;
  let start: Float64Array | undefined = run.state.x.slice();
  return {
    measure: (isLast) => batch.measure(isLast),
    advance(iterations) {
      if (!start) return batch.advance(iterations);
      const count = batch.advance(Math.min(iterations, Math.max(1, run.iteration)));
      run.observe();
      const { x } = run.state;
      if (x.some(Number.isNaN)) {
        run.iteration--;
        throw new FirstStepIsNaN(
          'x is NaN after the first step. Check that each setting that the file reads is given, as one number. ' +
            'Lists and formulas belong under "grid" or "tune". After vectors(k), the array x must not be read.',
        );
      }
      if (squaredDistance(x, start) > 0) start = undefined;
      return count;
    },
  };
}

/** A batch of a method file, which is one run, or a batch on a problem with a file of code. */
export function job(request: BatchRequest, update: (update: BatchUpdate) => void): RunResult[] {
  const { open, runs, settings } = request;
  const { method, seed } = runs[0];
  const files = [method, open.problem].flatMap(filesOf);
  const problem = plainProblem(request);
  const plain = located(
    files,
    () => new PlainBatch(problem, runs, settings, isMethodFile(method) ? loadMethod(method) : undefined),
  );
  const when = (): string =>
    `at iteration ${Math.min(...plain.runs.map(({ iteration }) => iteration))} of seed ${seed}`;
  const measured = measuredBatch(plain, request);
  const batch = method.name === 'file' ? checkingFirstStep(measured, plain) : measured;
  return located(files, () => traceBatch(batch, request, update), when);
}
