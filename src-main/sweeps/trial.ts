// Finds the mistakes in a user's file before an experiment does, by running it briefly in a thread of its own.
import type { CodeCheck } from '../../src-shared/api/code.ts';
import type { FileMethod } from '../../src-shared/methods/file.ts';
import type { Method } from '../../src-shared/methods/methods.ts';
import { areGradients } from '../../src-shared/problems/operators.ts';
import { isTunedStep } from '../../src-shared/sweeps/expressions.ts';
import { candidatesOf, resolveStep, stepsOf } from '../../src-shared/sweeps/plan.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { codeFault } from '../solver/code/fault.ts';
import type { LoopLog } from '../solver/code/probes.ts';
import { inThread, WorkerDied } from '../threads/thread.ts';
import { trialJob } from './jobs.ts';
import type { OpenProblem } from './opened.ts';
import type { Trial } from './trial-job.ts';

/** An entry's first combination of settings, at its first θ and step. A step that is yet to be tuned counts as 1/L. */
export function firstRunOf(entry: Method, sweep: Pick<Sweep, 'theta' | 'step'>, open: OpenProblem): Trial {
  const { problem, facts } = open;
  const [{ method, theta }] = candidatesOf({ ...sweep, problem, methods: [entry] }, facts);
  const [written] = stepsOf(entry, sweep);
  // L is at least Lfull, which takes many passes over the data to find.
  const scale = { fullL: facts.L, ...facts };
  const step = resolveStep(
    isTunedStep(written) ? '1/L' : written,
    theta,
    scale,
    areGradients(problem, facts),
  );
  const run = { method, theta, step, seed: 0 };
  return { kind: 'method', code: method as FileMethod, open: { ...open, origin: undefined }, run };
}

/** A method may begin with several passes over the data, so a large problem is given longer. */
function secondsFor(trial: Trial): number {
  return 3 + (trial.kind === 'method' ? Math.floor(trial.open.facts.nonzeros / 1e6) : 0);
}

/** The line of the innermost loop that has been running without a break since the log's entries were `earlier`. */
function stuckLine({ lines, entries }: LoopLog, earlier: Float64Array): number | undefined {
  const stuck = earlier.map((entry, loop) => (entry === entries[loop] ? entry : 0));
  const innermost = stuck.reduce((latest, entry) => Math.max(latest, entry), 0);
  return innermost > 0 ? lines[stuck.indexOf(innermost)] : undefined;
}

/** The caller must have made sure that the file may run. */
export async function runTrial(
  trial: Trial,
  signal: AbortSignal,
  seconds = secondsFor(trial),
): Promise<CodeCheck> {
  const { file } = trial.code;
  const timeout = new AbortController();
  let timer: NodeJS.Timeout | undefined;

  function startClock(log: LoopLog): void {
    timer = setTimeout(() => {
      const halfway = log.entries.slice();
      timer = setTimeout(() => {
        const line = stuckLine(log, halfway);
        const cause = line
          ? `this loop was still running after ${seconds} s. Is it endless?`
          : `it was still running after ${seconds} s. Is a loop endless?`;
        timeout.abort(codeFault({ file, line }, cause));
      }, 500 * seconds);
    }, 500 * seconds);
  }

  try {
    await inThread(trialJob, trial, {
      signal: AbortSignal.any([signal, timeout.signal]),
      onUpdate: startClock,
    });
    return { fault: null };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.detail, isTimeout: timeout.signal.aborted };
    if (!(error instanceof WorkerDied)) throw error;
    return { fault: codeFault({ file }, `it ended the thread that ran it. ${error.message}`).detail };
  } finally {
    clearTimeout(timer);
  }
}
