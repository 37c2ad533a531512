import type { StartedStudy } from '../../src-shared/api/studies.ts';
import { comparisonSchema } from '../../src-shared/figures/comparison.ts';
import type { ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { checkSweep } from '../../src-shared/sweeps/plan.ts';
import { problemLabels, studyName, sweepsOf, type Study } from '../../src-shared/sweeps/study.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { LabContext } from './context.ts';
import type { StartOptions } from './launch.ts';

/** A fault in the last problem should not show only after the others have run. */
async function checkAll(context: LabContext, study: Study): Promise<void> {
  const sweeps = sweepsOf(study);
  const labels = problemLabels(sweeps.map(({ problem }) => problem));
  for (const [at, sweep] of sweeps.entries()) {
    try {
      checkSweep(sweep, (await context.openProblem(sweep.problem)).facts);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`Problem ${at + 1} (${labels[at]}): ${error.message}`);
    }
  }
}

/** Queues one experiment for each problem, and saves their comparison. */
export async function startStudy(
  context: LabContext,
  study: Study,
  options: Pick<StartOptions, 'fresh'>,
): Promise<StartedStudy> {
  await checkAll(context, study);
  const experiments: ExperimentSummary[] = [];
  for (const sweep of sweepsOf(study)) experiments.push(await context.start(sweep, options));
  const comparison = context.store.comparisons.save({
    name: studyName(study),
    comparison: comparisonSchema.parse({
      experiments: experiments.map(({ id }) => id),
      facet: 'problem',
      bestSteps: true,
    }),
  });
  context.emit({ type: 'refresh' });
  return { experiments, comparison };
}
