import * as z from 'zod';
import type { Optimum, ProblemFacts } from '../../src-shared/problems/problem.ts';
import { checkSweep, planRuns, sweepNotices, type TunedStep } from '../../src-shared/sweeps/plan.ts';
import { runKey, type RunResult } from '../../src-shared/sweeps/run.ts';
import { isStudy, sweepsOf, type Study, type StudyInput } from '../../src-shared/sweeps/study.ts';
import { isUnsettled, type Sweep, type SweepInput } from '../../src-shared/sweeps/sweep.ts';
import { iterationAt } from '../../src-shared/sweeps/trace.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { validate } from '../../src-shared/text/validation.ts';
import { spell } from '../../src-shared/text/messages.ts';
import { callable } from '../solver/given-operators.ts';
import { computeSweep, expectedLengths, settingsOf } from './compute-sweep.ts';
import { withFullL, openProblem, solveProblem } from './open-problem.ts';
import { MethodFailed, runAll } from './runner.ts';
import { readSweepOrStudy, sweepOrStudyOf } from './sweep-file.ts';

export interface SweepOptions {
  /** Threads to use; by default one for each core. */
  workers?: number;
  signal?: AbortSignal;
  /** If it throws, the sweep ends and the call rejects with that error. */
  onProgress?: (fraction: number) => void;
}

export interface SweepResult {
  /** With every default filled in, and a number for an automatic tolerance or budget. */
  sweep: Sweep;
  facts: ProblemFacts;
  /** What the reader had to decide about the dataset. */
  notices: string[];
  /** With `reference: true`, on a dataset. */
  optimum?: Optimum;
  /** What the pilot chose, for `step: "tuned"`. */
  tunedSteps: TunedStep[];
  /** The iteration of each trace point. */
  iterations: number[];
  runs: RunResult[];
}

/** The share of the progress that a pilot takes. */
const PILOT_SHARE = 0.5;

/** A method file failed. `results` has the runs of all other methods, with one result for each problem. */
export class MethodError extends InputError {
  override name = 'MethodError';
  readonly results: SweepResult[];

  constructor(message: string, results: SweepResult[]) {
    super(message);
    this.results = results;
  }
}

const optionsSchema = z.strictObject({
  workers: z.int().positive().optional(),
  signal: z.custom<AbortSignal>((value) => value instanceof AbortSignal, 'must be an AbortSignal').optional(),
  onProgress: callable<(fraction: number) => unknown>().optional(),
});

async function read(source: unknown, entry: string): Promise<Sweep | Study> {
  if (typeof source === 'string') return readSweepOrStudy(source);
  if (typeof source !== 'object' || !source || Array.isArray(source)) {
    throw new InputError(`${entry} takes the path of a sweep file, or the same as an object.`);
  }
  if ('methods' in source && [source.methods].flat().some((method) => typeof method === 'function')) {
    throw new InputError(
      `${entry}, methods: a function cannot pass to another thread. Save it as a file's default export, and write { file: "my-method.js" }.`,
    );
  }
  return sweepOrStudyOf(source, entry);
}

async function runInMemory(
  sweep: Sweep,
  { workers, signal, onProgress }: SweepOptions,
): Promise<SweepResult & { failures: MethodFailed[] }> {
  const open = await withFullL(await openProblem(sweep.problem, { signal }), sweep, signal);
  const { facts } = open;
  // Refuses a sweep that is too large before its pilot runs.
  checkSweep(sweep, facts);
  const ended = new Map<string, RunResult>();
  const computed = await computeSweep(open, sweep, {
    workers,
    signal,
    solve: () => solveProblem(open, { signal }),
    onPilotProgress: (fraction) => onProgress?.(fraction * PILOT_SHARE),
    run({ sweep: settled, tunedSteps }, optimum) {
      const from = tunedSteps.length || isUnsettled(sweep) ? PILOT_SHARE : 0;
      return runAll(open, planRuns(sweep, facts, tunedSteps), {
        ...settingsOf(settled, optimum),
        lengthOf: expectedLengths({ sweep: settled, tunedSteps }),
        workers,
        signal,
        onRuns: (runs) => runs.forEach((run) => ended.set(runKey(run), run)),
        onProgress: (fraction) => onProgress?.(from + fraction * (1 - from)),
      });
    },
  });
  const { epochs, pointsPerEpoch } = computed.sweep;
  return {
    facts,
    notices: [...(open.summary?.noticeDetails ?? []), ...sweepNotices(sweep)].map((one) => spell(one)),
    ...computed,
    iterations: Array.from({ length: epochs * pointsPerEpoch + 1 }, (_, point) =>
      iterationAt(point, facts.n, pointsPerEpoch),
    ),
    runs: planRuns(sweep, facts, computed.tunedSteps).flatMap((run) => ended.get(runKey(run)) ?? []),
  };
}

async function runEach(
  sweeps: Sweep[],
  { workers, onProgress, ...given }: z.output<typeof optionsSchema>,
): Promise<SweepResult[]> {
  const fault = new AbortController();
  const signal = given.signal ? AbortSignal.any([given.signal, fault.signal]) : fault.signal;
  const [results, failures] = [new Array<SweepResult>(), new Array<MethodFailed>()];
  for (const [at, sweep] of sweeps.entries()) {
    const { failures: own, ...result } = await runInMemory(sweep, {
      workers,
      signal,
      // An async listener throws by rejecting.
      onProgress: (fraction) =>
        void Promise.resolve(onProgress?.((at + fraction) / sweeps.length)).catch((error) =>
          fault.abort(error),
        ),
    });
    results.push(result);
    failures.push(...own);
  }
  fault.signal.throwIfAborted();
  if (failures.length > 0) throw new MethodError(new MethodFailed(failures).message, results);
  return results;
}

/** Runs a sweep file, or the same as an object, on worker threads. It stores nothing. */
export async function runSweep(
  source: string | SweepInput,
  options: SweepOptions = {},
): Promise<SweepResult> {
  const checked = validate(optionsSchema, options, "runSweep's options");
  const sweep = await read(source, 'runSweep');
  if (isStudy(sweep))
    throw new InputError(
      'A sweep with "problems" is a study. Run it with runStudy, which gives a result for each.',
    );
  return (await runEach([sweep], checked))[0];
}

/** Runs a sweep that has `problems`, and gives one result for each. */
export async function runStudy(
  source: string | StudyInput,
  options: SweepOptions = {},
): Promise<SweepResult[]> {
  const checked = validate(optionsSchema, options, "runStudy's options");
  return runEach(sweepsOf(await read(source, 'runStudy')), checked);
}
