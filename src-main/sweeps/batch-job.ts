import type { RunResult } from '../../src-shared/sweeps/run.ts';
import { KernelBatch } from '../kernel/kernel-batch.ts';
import type { Batch } from '../solver/batch.ts';
import { PlainBatch } from '../solver/plain-batch.ts';
import { rotationProblem } from '../solver/rotation-problem.ts';
import { traceBatch, type BatchRequest, type BatchUpdate } from './trace-batch.ts';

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
