import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { seriesLabel } from '../../src-shared/figures/labels.ts';
import { runKey, type RunResult, type RunSpec } from '../../src-shared/sweeps/run.ts';
import { TRACE_COLUMNS } from '../../src-shared/sweeps/trace.ts';
import { conditionsOf } from '../experiments/identity.ts';
import { corrupt } from '../store/faults.ts';
import type { Store } from '../store/store.ts';

const TURN_MS = 15;

/** What one database has of an experiment: all of it, some of it, or a shard. */
export interface Holding {
  store: Store;
  experiment: Experiment;
}

/** A run, and where to read it. */
export interface HeldRun {
  holding: Holding;
  spec: RunSpec;
}

export function readRun({ holding: { store, experiment }, spec }: HeldRun): RunResult {
  const run = store.runs.get(experiment.id, spec);
  if (!run) throw corrupt(store.file, `a run of experiment ${experiment.id} has no final iterate`);
  return run;
}

/** Every NaN counts as the same, as machines differ in the sign that they give it. */
function sameNumbers(a: Float64Array | undefined, b: Float64Array | undefined): boolean {
  if (!a || !b) return a === b;
  return a.length === b.length && a.every((value, i) => Object.is(value, b[i]));
}

function sameRun(a: RunResult, b: RunResult): boolean {
  return (
    a.status === b.status &&
    sameNumbers(a.x, b.x) &&
    TRACE_COLUMNS.every((column) => sameNumbers(a.trace[column], b.trace[column]))
  );
}

function conflict(a: Holding, b: Holding, what: string): InputError {
  return new InputError(
    `${a.store.file} and ${b.store.file} have conflicting ${what} in "${a.experiment.name}". ` +
      'Nothing was merged; leave one of them out, or run it again.',
  );
}

/** Each run once, from the first holding that has it. Refuses holdings that disagree on anything. */
export async function distinctRuns(holdings: Holding[]): Promise<HeldRun[]> {
  const runs = new Map<string, HeldRun>();
  const conditions = conditionsOf(holdings[0].experiment);
  let turnStart = performance.now();
  for (const holding of holdings) {
    if (conditionsOf(holding.experiment) !== conditions)
      throw conflict(holdings[0], holding, 'data or settings');
    for (const spec of holding.store.runs.specs(holding.experiment.id)) {
      const first = runs.get(runKey(spec));
      if (!first) {
        runs.set(runKey(spec), { holding, spec });
      } else if (!sameRun(readRun(first), readRun({ holding, spec }))) {
        const series = seriesLabel(spec, holding.experiment.facts.n);
        throw conflict(first.holding, holding, `results for ${series}, step ${spec.step}, seed ${spec.seed}`);
      }
      if (performance.now() - turnStart < TURN_MS) continue;
      await nextTurn();
      turnStart = performance.now();
    }
  }
  return [...runs.values()];
}
