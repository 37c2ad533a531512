import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import { words, type Message } from '../../src-shared/text/messages.ts';
import { capacityOf, place, reserve } from '../kernel/memory.ts';
import { shapeOf } from '../kernel/shape.ts';
import type { RunSettings } from '../solver/batch.ts';
import { batchesOf, MAX_LANES } from './batches.ts';
import type { OpenProblem } from './opened.ts';

export interface Schedule {
  batches: RunSpec[][];
  /** One for each thread: where its buffers begin in the shared memory. */
  addresses: number[];
}

/** Past this, a batch gets fewer lanes: wider ones would save little time and cost much memory. */
const ROOMY_BATCH_BYTES = 256 * 2 ** 20;

const USE_EXACT_MODE: Pick<Message, 'advice' | 'remedies'> = {
  advice: words`Use ${{ text: 'l2Mode "exact"', app: 'the exact L2 mode' }}, which keeps one number a row.`,
  remedies: ['exact-l2'],
};

/** Cuts runs into batches, and reserves memory for as many of `workers` threads as it has room for. */
export function schedule(
  { problem, staged }: OpenProblem,
  runs: RunSpec[],
  settings: RunSettings,
  workers: number,
): Schedule {
  if (!staged || problem.kind !== 'linear') {
    const batches = batchesOf(runs, MAX_LANES, workers);
    return { batches, addresses: new Array<number>(Math.min(workers, batches.length)).fill(0) };
  }
  const bytesOf = (batch: RunSpec[]): number =>
    place(0, shapeOf({ staged, l2Mode: problem.l2Mode }, batch, settings).sizes).end;
  const room = capacityOf(staged.memory) - staged.end;

  for (let lanes = MAX_LANES; ; lanes /= 2) {
    const batches = batchesOf(runs, lanes, workers);
    const bytes = batches.reduce((most, batch) => Math.max(most, bytesOf(batch)), 0);
    if (lanes > 2 && bytes > Math.min(ROOMY_BATCH_BYTES, room / workers)) continue;

    const threads = Math.max(1, Math.min(workers, batches.length, Math.floor(room / bytes)));
    const cure = problem.l2Mode === 'stored' ? USE_EXACT_MODE : { advice: 'Use fewer features.' };
    reserve(staged.memory, staged.end + threads * bytes, 'This sweep', cure);
    return {
      batches,
      addresses: Array.from({ length: threads }, (_, thread) => staged.end + thread * bytes),
    };
  }
}
