import type { Handlers } from '../../src-shared/api/route.ts';
import type { studyRoutes } from '../../src-shared/api/studies.ts';
import { asStudy } from '../../src-shared/sweeps/study.ts';
import type { LabContext } from '../experiments/context.ts';
import { startStudy } from '../experiments/study.ts';
import { readSweepOrStudy } from '../sweeps/sweep-file.ts';
import { withFoundDataset } from './datasets.ts';

export function studyHandlers(context: LabContext): Handlers<typeof studyRoutes> {
  return {
    async 'studies.start'({ study, fresh }) {
      const problems = await Promise.all(study.problems.map((problem) => withFoundDataset(context, problem)));
      return startStudy(context, { ...study, problems }, { fresh });
    },
    'studies.read': async ({ path }) => asStudy(await readSweepOrStudy(path)),
  };
}
