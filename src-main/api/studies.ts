import type { Handlers } from '../../src-shared/api/route.ts';
import type { StartedStudy, studyRoutes } from '../../src-shared/api/studies.ts';
import { comparisonSchema } from '../../src-shared/figures/comparison.ts';
import { asStudy, studyName, type Study } from '../../src-shared/sweeps/study.ts';
import type { LabContext } from '../experiments/context.ts';
import type { StartOptions } from '../experiments/launch.ts';
import { readSweepOrStudy } from '../sweeps/sweep-file.ts';
import { withFoundDataset } from './datasets.ts';

/** Queues one experiment for each problem, and saves their comparison. */
export async function startStudy(
  context: LabContext,
  study: Study,
  options: Pick<StartOptions, 'fresh' | 'onChecked'>,
): Promise<StartedStudy> {
  const problems = await Promise.all(study.problems.map((problem) => withFoundDataset(context, problem)));
  const experiments = await context.startEach({ ...study, problems }, options);
  const comparison = context.store.comparisons.save({
    name: studyName({ ...study, problems }),
    comparison: comparisonSchema.parse({
      experiments: experiments.map(({ id }) => id),
      facet: 'problem',
      bestSteps: true,
    }),
  });
  context.emit({ type: 'refresh' });
  return { experiments, comparison };
}

export function studyHandlers(context: LabContext): Handlers<typeof studyRoutes> {
  return {
    'studies.start': ({ study, fresh }) => startStudy(context, study, { fresh }),
    'studies.read': async ({ path }) => asStudy(await readSweepOrStudy(path)),
  };
}
