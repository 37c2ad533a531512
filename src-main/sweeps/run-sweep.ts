import * as z from 'zod';
import { isStudy, sweepsOf, type Study, type StudyInput } from '../../src-shared/sweeps/study.ts';
import type { Sweep, SweepInput } from '../../src-shared/sweeps/sweep.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { validate } from '../../src-shared/text/validation.ts';
import { callable } from '../solver/given-operators.ts';
import { computeSweep, type SweepOptions, type SweepResult } from './compute-sweep.ts';
import { MethodFailed } from './method-failed.ts';
import { readSweepOrStudy, sweepOrStudyOf } from './sweep-file.ts';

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

async function runEach(
  sweeps: Sweep[],
  { workers, onProgress, ...given }: z.output<typeof optionsSchema>,
): Promise<SweepResult[]> {
  const fault = new AbortController();
  const signal = given.signal ? AbortSignal.any([given.signal, fault.signal]) : fault.signal;
  const [results, failures] = [new Array<SweepResult>(), new Array<MethodFailed>()];
  for (const [at, sweep] of sweeps.entries()) {
    const { result, failure } = await computeSweep(sweep, {
      workers,
      signal,
      // An async listener throws by rejecting.
      onProgress: (fraction) =>
        void Promise.resolve(onProgress?.((at + fraction) / sweeps.length)).catch((error) =>
          fault.abort(error),
        ),
    });
    results.push(result);
    if (failure) failures.push(failure);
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

/** The same for a sweep with `problems`: one result for each. */
export async function runStudy(
  source: string | StudyInput,
  options: SweepOptions = {},
): Promise<SweepResult[]> {
  const checked = validate(optionsSchema, options, "runStudy's options");
  return runEach(sweepsOf(await read(source, 'runStudy')), checked);
}
