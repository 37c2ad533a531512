import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { seedsOf } from '../../src-shared/sweeps/plan.ts';
import { runKey, type RunSpec } from '../../src-shared/sweeps/run.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Store } from '../store/store.ts';

/** Whether a run's final weights are stored. */
export function keepsWeights(sweep: Sweep): (run: RunSpec) => boolean {
  const { keepWeights = 'all' } = sweep;
  const [first] = seedsOf(sweep);
  return ({ seed }) => keepWeights === 'all' || (keepWeights === 'first-seed' && seed === first);
}

/** Those of these stored runs that have their final weights. It refuses when none has. */
export function keptWeights(store: Store, { id, name, sweep }: Experiment, runs: RunSpec[]): RunSpec[] {
  const kept = new Set(
    store.runs.list(id).flatMap(({ spec, hasWeights }) => (hasWeights ? runKey(spec) : [])),
  );
  const chosen = runs.filter((run) => kept.has(runKey(run)));
  if (chosen.length > 0) return chosen;
  const what =
    sweep.keepWeights === 'first-seed'
      ? `the final weights of seed ${seedsOf(sweep)[0]} only`
      : 'no final weights';
  throw new InputError(
    `"${name}" keeps ${what}. Run it again with the seed that you need, and keep its weights.`,
  );
}
