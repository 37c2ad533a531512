import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { LOSS_LABELS } from '../../src-shared/figures/labels.ts';
import { countOf, formatNumber } from '../../src-shared/text/numbers.ts';
import { seedsOf } from '../../src-shared/sweeps/plan.ts';
import { optionsInUse } from '../problem/problems.ts';

/** "a9a · logistic · γ = 0 · 10 seeds · 50 epochs". */
export function describeExperiment({ dataset, sweep, kind, shard }: Experiment): string {
  const { problem } = sweep;
  const subject =
    problem.kind === 'linear'
      ? [dataset, LOSS_LABELS[problem.loss], `γ = ${formatNumber(problem.l2)}`, ...optionsInUse(problem)]
      : [`rotation by ${formatNumber(problem.angleDegrees, 6)}°`, `n = ${formatNumber(problem.n)}`];
  const extent = [countOf(seedsOf(sweep).length, 'seed'), countOf(sweep.epochs, 'epoch')];
  const share = shard ? [`shard ${shard.index}/${shard.count}`] : [];
  return [...subject, ...(kind === 'tune' ? [] : extent), ...share].join(' · ');
}
