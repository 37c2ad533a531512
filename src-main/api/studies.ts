import type { Handlers } from '../../src-shared/api/route.ts';
import type { StartedStudy, studyRoutes } from '../../src-shared/api/studies.ts';
import type { SavedComparison } from '../../src-shared/figures/comparison.ts';
import { asStudy, type Study } from '../../src-shared/sweeps/study.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { LabContext } from '../experiments/context.ts';
import type { StartOptions } from '../experiments/launch.ts';
import { defaultStudyName } from '../experiments/names.ts';
import { listStudies, storeStudy } from '../experiments/studies.ts';
import { readSweepOrStudy } from '../sweeps/sweep-file.ts';
import { withFoundDataset } from './datasets.ts';

/** Saves the comparison that shows a study's experiments side by side. */
export function saveStudy(context: LabContext, name: string, experiments: number[]): SavedComparison {
  const saved = storeStudy(context.store, name, experiments);
  context.emit({ type: 'refresh' });
  return saved;
}

/** Queues one experiment for each problem, and saves their comparison. */
export async function startStudy(
  context: LabContext,
  study: Study,
  options: Pick<StartOptions, 'fresh' | 'onChecked'>,
): Promise<StartedStudy> {
  const problems = await Promise.all(study.problems.map((problem) => withFoundDataset(context, problem)));
  const experiments = await context.startEach({ ...study, problems }, options);
  const ids = experiments.map(({ id }) => id);
  const name = defaultStudyName(context.experiment(ids[0]), { ...study, problems });
  return { experiments, comparison: saveStudy(context, name, ids) };
}

export function studyHandlers(context: LabContext): Handlers<typeof studyRoutes> {
  return {
    'studies.list': () => listStudies(context.store),
    'studies.update'({ id, name, comparison }) {
      const { comparisons } = context.store;
      const saved = comparisons.list().find((one) => one.id === id);
      if (!saved) throw new InputError(`There is no study ${id}. It may have been deleted.`);
      comparisons.save({ id, name: name ?? saved.name, comparison: comparison ?? saved.comparison });
      if (name) context.emit({ type: 'refresh' });
      return null;
    },
    'studies.start': ({ study, fresh }) => startStudy(context, study, { fresh }),
    'studies.read': async ({ path }) => asStudy(await readSweepOrStudy(path)),
  };
}
