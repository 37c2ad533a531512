import { problemAsWritten } from '../../src-shared/figures/names.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { lossLabel } from '../../src-shared/problems/losses.ts';
import { formatL2 } from '../../src-shared/problems/l2.ts';
import { countOf, formatNumber } from '../../src-shared/text/numbers.ts';
import { seedsOf, describeSteps, distinctSteps } from '../../src-shared/sweeps/plan.ts';
import { optionsInUse, testSetWords } from '../problem/problems.ts';

function subjectOf(experiment: Experiment, labelColumn?: string): string[] {
  const { dataset, facts } = experiment;
  const problem = problemAsWritten(experiment);
  if (problem.kind === 'linear')
    return [
      dataset,
      labelColumn ? `predicts “${labelColumn}”` : '',
      lossLabel(problem),
      `γ = ${formatL2(problem.l2)}`,
      ...optionsInUse(problem),
      ...testSetWords(problem),
    ];
  const name =
    problem.kind === 'rotation' ? `rotation by ${formatNumber(problem.angleDegrees, 6)}°` : dataset;
  return [name, `n = ${formatNumber(facts.n)}`];
}

/** "50 epochs", "at most 54 passes", or "automatic budget" until the tuning has chosen the passes. */
export function describeBudget({ epochs, passes, automatic }: Sweep): string {
  if (passes) return `at most ${countOf(passes, 'pass', 'passes')}`;
  return automatic?.passes ? 'automatic budget' : countOf(epochs, 'epoch');
}

/** "a9a · logistic · γ = 0 · λ = 0.5/L · 10 seeds · 50 epochs". */
export function describeExperiment(experiment: Experiment, labelColumn?: string): string {
  const { sweep, kind, shard, runsReused } = experiment;
  const extent = [countOf(seedsOf(sweep).length, 'seed'), describeBudget(sweep)];
  return [
    ...subjectOf(experiment, labelColumn),
    describeSteps(distinctSteps(sweep)),
    ...(kind === 'tune' ? [] : extent),
    ...(shard ? [`shard ${shard.index}/${shard.count}`] : []),
    ...(runsReused ? [`${countOf(runsReused, 'run')} reused`] : []),
  ]
    .filter(Boolean)
    .join(' · ');
}
