import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { LOSS } from '../../src-shared/problems/problem.ts';
import { formatL2 } from '../../src-shared/problems/l2.ts';
import { countOf, formatNumber, grouped } from '../../src-shared/text/numbers.ts';
import { seedsOf, describeSteps, distinctSteps } from '../../src-shared/sweeps/plan.ts';
import { optionsInUse, testSetWords } from '../problem/problems.ts';

function subjectOf({ dataset, sweep: { problem }, facts }: Experiment): string[] {
  if (problem.kind === 'linear')
    return [
      dataset,
      LOSS[problem.loss].label,
      `γ = ${formatL2(problem.l2)}`,
      ...optionsInUse(problem),
      ...testSetWords(problem),
    ];
  const name =
    problem.kind === 'rotation' ? `rotation by ${formatNumber(problem.angleDegrees, 6)}°` : dataset;
  return [name, `n = ${formatNumber(facts.n)}`];
}

/** "a9a · logistic · γ = 0 · λ = 0.5/L · 10 seeds · 50 epochs". */
export function describeExperiment(experiment: Experiment): string {
  const { sweep, kind, shard, runsReused } = experiment;
  const extent = [countOf(seedsOf(sweep).length, 'seed'), countOf(sweep.epochs, 'epoch')];
  return [
    ...subjectOf(experiment),
    describeSteps(distinctSteps(sweep)),
    ...(kind === 'tune' ? [] : extent),
    ...(shard ? [`shard ${shard.index}/${shard.count}`] : []),
    ...(runsReused ? [`${grouped(runsReused)} of its runs reused`] : []),
  ].join(' · ');
}
