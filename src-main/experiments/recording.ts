import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { NUMERICS } from '../../src-shared/sweeps/numerics.ts';
import type { RunResult } from '../../src-shared/sweeps/run.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { convergenceOf } from '../../src-shared/sweeps/trace.ts';
import type { RunSettings } from '../solver/batch.ts';
import type { NewRun } from '../store/run-rows.ts';
import type { Wanted } from '../store/shared-runs.ts';
import { digestOf } from './identity.ts';
import { keepsWeights } from './weights.ts';

export function settingsOf(sweep: Sweep, optimum?: Float64Array): RunSettings {
  const { epochs, pointsPerEpoch, tolerance, weights } = sweep;
  return { epochs, pointsPerEpoch, tolerance, weights, optimum };
}

/** What a stored run must be like to be the one that these settings would give. */
export function wantedBy(
  experiment: Pick<Experiment, 'sweep' | 'facts'>,
  { epochs, ...rest }: RunSettings,
): Wanted {
  return { conditions: digestOf(experiment, rest), epochs, needsWeights: keepsWeights(experiment.sweep) };
}

/** A finished run as it is stored. */
export function recorded({ x, ...run }: RunResult, wanted: Wanted, pointsPerEpoch: number): NewRun {
  const epochs = (convergenceOf(run.trace).length - 1) / pointsPerEpoch;
  const isFinal = run.status === 'diverged' || epochs < wanted.epochs;
  const origin = { numerics: NUMERICS, conditions: wanted.conditions, epochs: Math.ceil(epochs), isFinal };
  return { ...run, origin, x: wanted.needsWeights(run) ? x : undefined };
}
