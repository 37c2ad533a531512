import { descriptionOf, isMethodFile, methodId } from '../../src-shared/methods/methods.ts';
import { termFiles } from '../../src-shared/problems/losses.ts';
import { storedTableBytes } from '../../src-shared/problems/problem.ts';
import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import { words, type Message } from '../../src-shared/text/messages.ts';
import { capacityOf, place, requireRoom, reserve } from '../kernel/memory.ts';
import { shapeOf, lanesFor } from '../kernel/shape.ts';
import { MAX_VECTORS } from '../kernel/variants.ts';
import type { RunSettings } from '../solver/batch.ts';
import type { OpenProblem } from './opened.ts';

const MAX_LANES = 2 * MAX_VECTORS;

/** The runs that could share a batch: those of one method and seed. A method file has no lanes. */
function groupsOf(runs: RunSpec[]): RunSpec[][] {
  const groups = new Map<string | RunSpec, RunSpec[]>();
  for (const run of runs) {
    const key = isMethodFile(run.method) ? run : `${run.seed} ${methodId(run.method)}`;
    const group = groups.get(key);
    if (group) group.push(run);
    else groups.set(key, [run]);
  }
  return [...groups.values()];
}

/** About how long a run will take, in any unit. It affects only which runs share a batch, and no result. */
export type LengthOf = (run: RunSpec) => number;

/** What a batch costs apart from its lanes, in lanes. */
const BATCH_OVERHEAD = 1;

/** A batch steps all its lanes until its longest run ends. This cuts a group into the batches that waste the least. */
function byLength(group: RunSpec[], lengthOf: LengthOf): RunSpec[][] {
  const runs = group.map((run) => ({ run, length: lengthOf(run) })).sort((a, b) => b.length - a.length);
  // The cheapest way to batch the runs from each place on: its cost, and the size of its first batch.
  const plans = runs.map(() => ({ cost: Infinity, size: 1 }));
  for (let at = runs.length - 1; at >= 0; at--) {
    for (let size = Math.min(MAX_LANES, runs.length - at); size > 0; size--) {
      const cost = (BATCH_OVERHEAD + lanesFor(size)) * runs[at].length + (plans[at + size]?.cost ?? 0);
      if (cost < plans[at].cost) plans[at] = { cost, size };
    }
  }
  const batches: RunSpec[][] = [];
  for (let at = 0; at < runs.length; at += plans[at].size)
    batches.push(runs.slice(at, at + plans[at].size).map(({ run }) => run));
  return batches;
}

/** Batches of at most `lanes` runs, narrowed where that is needed to give each of `workers` threads one. */
export function batchesOf(runs: RunSpec[], lanes = MAX_LANES, workers = 1, lengthOf?: LengthOf): RunSpec[][] {
  const groups = groupsOf(runs).flatMap((group) => (lengthOf ? byLength(group, lengthOf) : [group]));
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

/**
 * With a loss file or a penalty file, runs gain nothing from lanes, and a run that is alone ends as soon as it can. Its
 * table lies outside the shared memory, but is held to the same limit.
 */
function scheduleAlone(
  memory: WebAssembly.Memory,
  tableBytes: number,
  runs: RunSpec[],
  workers: number,
): Schedule {
  const bytes = runs.every(({ method }) => descriptionOf(method).isTableless) ? 0 : tableBytes;
  requireRoom(memory, bytes, 'This sweep', USE_EXACT_MODE);
  const threads = Math.min(workers, runs.length, Math.floor(capacityOf(memory) / bytes));
  return { batches: runs.map((run) => [run]), addresses: new Array<number>(threads).fill(0) };
}

/** Cuts runs into batches, and reserves memory for as many of `workers` threads as it has room for. */
export function schedule(
  { problem, staged, facts }: OpenProblem,
  runs: RunSpec[],
  settings: RunSettings,
  workers: number,
  lengthOf?: LengthOf,
): Schedule {
  if (!staged || problem.kind !== 'linear') {
    const batches = batchesOf(runs, MAX_LANES, workers);
    return { batches, addresses: new Array<number>(Math.min(workers, batches.length)).fill(0) };
  }
  if (termFiles(problem).length > 0) {
    const isStored = problem.l2Mode === 'stored' && (staged.l2 > 0 || problem.penalty);
    return scheduleAlone(staged.memory, isStored ? storedTableBytes(facts) : 0, runs, workers);
  }
  const bytesOf = (batch: RunSpec[]): number =>
    place(0, shapeOf({ staged, l2Mode: problem.l2Mode }, batch, settings).sizes).end;
  const room = capacityOf(staged.memory) - staged.end;

  for (let lanes = MAX_LANES; ; lanes /= 2) {
    const batches = batchesOf(runs, lanes, workers, lengthOf);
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
