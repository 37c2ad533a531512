import { descriptionOf } from '../../src-shared/methods/methods.ts';
import type { RunResult, RunSpec } from '../../src-shared/sweeps/run.ts';
import { iterationAt } from '../../src-shared/sweeps/trace.ts';
import { KernelBatch } from '../kernel/kernel-batch.ts';
import type { Batch, RunSettings } from '../solver/batch.ts';
import { PlainBatch } from '../solver/plain-batch.ts';
import { rotationProblem } from '../solver/rotation.ts';
import type { OpenProblem } from './opened.ts';
import { Recorder } from './recorder.ts';

export interface BatchRequest {
  open: OpenProblem;
  runs: RunSpec[];
  settings: RunSettings;
  /** Where this thread's buffers begin in the shared memory. */
  address: number;
}

export interface BatchUpdate {
  fraction: number;
  /** The traces so far, with no iterates. */
  unfinished: RunResult[];
}

/** The first update comes early, as someone is waiting for a curve. */
const FIRST_UPDATE_MS = 40;
const UPDATE_MS = 200;

/** Runs one batch until each of its runs has ended. This is the one loop that traces and stops. */
export function traceBatch(
  batch: Batch,
  request: BatchRequest,
  update: (update: BatchUpdate) => void,
): RunResult[] {
  const { epochs, pointsPerEpoch } = request.settings;
  const { n } = request.open.facts;
  const { isTableless } = descriptionOf(request.runs[0].method);
  const recorders = request.runs.map((run) => new Recorder(run, n, request.settings));
  const results: RunResult[] = [];
  let iteration = 0;
  let nextUpdate = performance.now() + FIRST_UPDATE_MS;

  for (let point = 0; recorders.some(({ status }) => !status); point++) {
    const target = iterationAt(point, n, pointsPerEpoch);
    while (iteration < target) {
      iteration += batch.advance(target - iteration);
      if (performance.now() < nextUpdate) continue;
      const unfinished = recorders.map((recorder) => recorder.result(new Float64Array()));
      update({ fraction: iteration / (epochs * n), unfinished });
      nextUpdate = performance.now() + UPDATE_MS;
    }
    for (const measured of batch.measure(point === epochs * pointsPerEpoch)) {
      recorders.forEach((recorder, run) => {
        if (recorder.status) return;
        if (isTableless) delete measured.points[run].tableResidual;
        recorder.record(measured.iteration, measured.points[run]);
        if (recorder.status) results[run] = recorder.result(measured.iterate(run));
      });
    }
  }
  return results;
}

function createBatch({ open: { problem, staged }, runs, settings, address }: BatchRequest): Batch {
  if (problem.kind === 'rotation')
    return new PlainBatch(rotationProblem(problem, settings.optimum), runs, settings);
  if (!staged || problem.kind !== 'linear')
    throw new Error('A linear problem must be staged before it runs.');
  return new KernelBatch({ staged, l2Mode: problem.l2Mode }, runs, address, settings);
}

/** A batch with no code of the user's in it. */
export function job(request: BatchRequest, update: (update: BatchUpdate) => void): RunResult[] {
  return traceBatch(createBatch(request), request, update);
}
