import { methodId } from '../../src-shared/methods/methods.ts';
import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import { lanesFor } from '../kernel/shape.ts';
import { MAX_VECTORS } from '../kernel/variants.ts';

export const MAX_LANES = 2 * MAX_VECTORS;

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
