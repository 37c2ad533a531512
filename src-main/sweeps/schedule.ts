import { methodId } from '../../src-shared/methods/methods.ts';
import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import { words, type Message } from '../../src-shared/text/messages.ts';
import { capacityOf, place, reserve } from '../kernel/memory.ts';
import { shapeOf, lanesFor } from '../kernel/shape.ts';
import { MAX_VECTORS } from '../kernel/variants.ts';
import type { RunSettings } from '../solver/batch.ts';
import type { OpenProblem } from './opened.ts';

const MAX_LANES = 2 * MAX_VECTORS;

/** The runs that could share a batch: those of one method and seed. A method file has no lanes. */
function groupsOf(runs: RunSpec[]): RunSpec[][] {
  const groups = new Map<string | RunSpec, RunSpec[]>();
  for (const run of runs) {
    const key = run.method.name === 'file' ? run : `${run.seed} ${methodId(run.method)}`;
    const group = groups.get(key);
    if (group) group.push(run);
    else groups.set(key, [run]);
  }
  return [...groups.values()];
}

/** Batches of at most `lanes` runs, narrowed where that is needed to give each of `workers` threads one. */
export function batchesOf(runs: RunSpec[], lanes = MAX_LANES, workers = 1): RunSpec[][] {
  const groups = groupsOf(runs);
  return groups.flatMap((group) => {
    const parts = Math.max(Math.ceil(group.length / lanes), Math.ceil(workers / groups.length));
    const size = lanesFor(Math.ceil(group.length / parts));
    return Array.from({ length: Math.ceil(group.length / size) }, (_, at) =>
      group.slice(at * size, (at + 1) * size),
    );
  });
}

/** Shard `index` of `count`: whole batches, dealt out in turn. It depends on the runs alone, not on the machine. */
export function shardOf(runs: RunSpec[], index: number, count: number): RunSpec[] {
  // Dealing method by method keeps the costly ones from all landing in one shard.
  const methods = [...new Set(runs.map(({ method }) => methodId(method)))];
  const placeOf = ([{ method }]: RunSpec[]): number => methods.indexOf(methodId(method));
  const batches = batchesOf(runs).sort((a, b) => placeOf(a) - placeOf(b));
  return batches.filter((_, at) => at % count === index).flat();
}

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
