import type { FileMethod } from '../../src-shared/methods/file.ts';
import { methodSchema } from '../../src-shared/methods/methods.ts';
import { filesOf } from '../../src-shared/sweeps/held-code.ts';
import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import type { Code } from '../../src-shared/text/code.ts';
import { codeFault, located } from '../solver/code/fault.ts';
import { loadMethod } from '../solver/code/method.ts';
import { lineOfFirstNaN, withLoopLog, type LoopLog } from '../solver/code/probes.ts';
import { loadProblem } from '../solver/code/problem.ts';
import { checkLoss, checkPenalty, loadLoss, loadPenalty } from '../solver/code/terms.ts';
import { PlainBatch } from '../solver/plain-batch.ts';
import { checkingFirstStep, FirstStepIsNaN, plainProblem } from './code-job.ts';
import type { OpenProblem } from './opened.ts';
import type { Batch } from '../solver/batch.ts';

/** A file to try, with what it runs on. */
export type Trial =
  | { kind: 'method'; code: FileMethod; open: OpenProblem; run: RunSpec }
  | { kind: 'operators' | 'loss' | 'penalty'; code: Code };

/** Gives the code to run, and starts the trial's clock. */
type Watch = <Part extends Code>(code: Part) => Part;

const SETTINGS = { epochs: 1, pointsPerEpoch: 1 };

/** A trial ends at whichever comes first, so that a method with slow iterations is not taken for an endless one. */
const ENOUGH = { iterations: 1000, ms: 200 };

/** `batch` advances the runs of `plain`. */
function iterate(files: Code[], plain: PlainBatch, batch: Batch = plain): void {
  const [run] = plain.runs;
  const end = performance.now() + ENOUGH.ms;
  function work(): void {
    do batch.advance(1);
    while (run.iteration < ENOUGH.iterations && performance.now() < end);
    run.observe();
  }
  located(files, work, () => `at iteration ${run.iteration}`);
}

/** The iterates are not measured: the kernel would do that in memory that a running experiment may be using. */
function tryMethod({ code, open, run }: Extract<Trial, { kind: 'method' }>, watch: Watch): void {
  const problem = plainProblem({ open, runs: [run], settings: SETTINGS, address: 0 });
  const files = [code, open.problem].flatMap(filesOf);
  const start = (method: FileMethod): PlainBatch =>
    located(files, () => new PlainBatch(problem, [run], SETTINGS, loadMethod(method)));
  const plain = start(watch(code));
  const checked = checkingFirstStep(plain, plain);
  function advance(iterations: number): number {
    try {
      return checked.advance(iterations);
    } catch (error) {
      if (!(error instanceof FirstStepIsNaN)) throw error;
      const line = lineOfFirstNaN(code, (probed) => start(probed).advance(plain.runs[0].iteration + 1));
      throw codeFault({ file: code.file, line }, error.detail.words);
    }
  }
  iterate(files, plain, { ...checked, advance });
}

function tryOperators(code: Code): void {
  const problem = loadProblem({ ...code, kind: 'operators' });
  const saga = { method: methodSchema.parse({ name: 'svag' }), theta: problem.operators.n, seed: 0 };
  iterate([code], new PlainBatch(problem, [{ ...saga, step: 0.25 / problem.L }], SETTINGS));
}

function tryLoss(code: Code): void {
  const loss = loadLoss(code);
  try {
    checkLoss(code, loss, Float64Array.of(1));
  } catch {
    // This only looks for an endless loop. Opening the problem judges the loss at the targets that the data has.
  }
}

const TRY_PART: Record<Exclude<Trial['kind'], 'method'>, (code: Code) => void> = {
  operators: tryOperators,
  loss: tryLoss,
  penalty: (code) => checkPenalty(code, loadPenalty(code)),
};

/** Loads a user's file and runs a few iterations. A fault is thrown, with its line. */
export function job(trial: Trial, onStart: (log: LoopLog) => void): void {
  const watch: Watch = (given) => {
    const { code, log } = withLoopLog(given);
    onStart(log);
    return code;
  };
  if (trial.kind === 'method') tryMethod(trial, watch);
  else TRY_PART[trial.kind](watch(trial.code));
}
