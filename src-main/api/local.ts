import type { ExportRequest } from '../../src-shared/figures/exports.ts';
import type { Ranking } from '../../src-shared/figures/ranking.ts';
import type { ExperimentSummary, Shard } from '../../src-shared/sweeps/experiment.ts';
import type { Study } from '../../src-shared/sweeps/study.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import type { MergedExperiment } from '../cluster/join.ts';
import type { TunedProblem } from '../cluster/tuning.ts';
import type { LabContext } from '../experiments/context.ts';
import type { StartOptions } from '../experiments/launch.ts';
import type { Export } from '../export/export.ts';

export type OnChecked = StartOptions['onChecked'];

type Passed =
  | 'cacheFolder'
  | 'signal'
  | 'openProblem'
  | 'experiment'
  | 'start'
  | 'resume'
  | 'finished'
  | 'isBusy'
  | 'interrupt'
  | 'close';

/** What a host in the lab's own thread may ask beside the routes: waits, streams, and requests that it has validated. */
export interface LocalCalls extends Pick<LabContext, Passed> {
  /** Of any size, as it is read while it is written. It finds the optima that the metric needs. */
  export(request: ExportRequest): Promise<Export>;
  /** Unlike `experiments.import`, it takes several files at once and says what each experiment gained. */
  merge(files: string[]): Promise<MergedExperiment[]>;
  /** `comparisons.ranking` with the default settings, without loading the other routes. */
  ranking(experiments: number[]): Promise<Ranking>;
  /** `studies.start`, or one shard of each experiment, which gets no comparison. */
  startStudy(study: Study, options: StartOptions): Promise<ExperimentSummary[]>;
  /** Saves the comparison that `startStudy` would have, for experiments that were merged from a study's shards. */
  saveStudy(name: string, experiments: number[]): Promise<void>;
  /** Runs the pilots of a share of the problems, and stores their findings but no experiment. */
  tuneOnly(source: Sweep | Study, share: Shard): Promise<TunedProblem[]>;
  /** Copies what pilots have found from another database, and says how many findings that has. */
  takeFindings(file: string): Promise<number>;
  list(): ExperimentSummary[];
}

export function localCalls(context: LabContext): LocalCalls {
  const { cacheFolder, signal, openProblem, experiment, start, resume, finished, isBusy, interrupt, close } =
    context;
  return {
    ...{ cacheFolder, signal, openProblem, experiment, start, resume, finished, isBusy, interrupt, close },
    async export(request) {
      await (await import('../experiments/sources.ts')).requireMetric(context, request.comparison);
      return (await import('../export/export.ts')).exportOf(context, request);
    },
    merge: async (files) => (await import('../cluster/merge.ts')).mergeInto(context.store, files),
    async ranking(experiments) {
      const { comparisonSchema } = await import('../../src-shared/figures/comparison.ts');
      const comparison = comparisonSchema.parse({ experiments });
      const { sourcesOf } = await import('../experiments/sources.ts');
      return (await import('../analysis/ranking/build-ranking.ts')).shownRanking(
        comparison,
        sourcesOf(context, comparison),
      );
    },
    async startStudy(study, options) {
      if (options.shard) return context.startEach(study, options);
      return (await (await import('./studies.ts')).startStudy(context, study, options)).experiments;
    },
    async saveStudy(name, experiments) {
      const isSaved = context.store.comparisons
        .list()
        .some((saved) => saved.name === name && String(saved.comparison.experiments) === String(experiments));
      if (!isSaved) (await import('./studies.ts')).saveStudy(context, name, experiments);
    },
    tuneOnly: async (source, share) =>
      (await import('../cluster/tuning.ts')).tuneOnly(context, source, share),
    takeFindings: async (file) => (await import('../cluster/tuning.ts')).takeFindings(context.store, file),
    list: () => context.store.experiments.list(),
  };
}
