import { isSameSeries } from '../../src-shared/figures/comparison.ts';
import { faultOfBy } from '../../src-shared/figures/dimensions.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { plainText } from '../../src-shared/text/rich-text.ts';
import { typedText } from '../../src-shared/text/typed-text.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { EXPORT_FORMATS, type ExportFormat, type ExportRequest } from '../../src-shared/figures/exports.ts';
import type { Ranking } from '../../src-shared/figures/ranking.ts';
import { seriesKey, type RunResult, type RunSpec } from '../../src-shared/sweeps/run.ts';
import type { LabContext } from '../experiments/context.ts';
import { titleOf } from '../analysis/members.ts';
import { describeIncomplete, experimentsOf } from '../experiments/sources.ts';
import { listStudies } from '../experiments/studies.ts';
import { problemTableLatex, rankingLatex } from './ranking-latex.ts';
import { problemTableCsv, rankingCsv } from './ranking-tables.ts';
import { tracesCsv, tracesJson, sweepFile } from './runs.ts';
import { rankingFor, type Job } from './job.ts';

const LONGEST = 60;
const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A title as the stem of a file name that any platform, shell and LaTeX document takes as it is. */
export function fileStem(title: string): string {
  const words = title.replace(/[^\p{L}\p{N}]+/gu, '-');
  const stem = [...words].slice(0, LONGEST).join('').replace(/^-|-$/g, '');
  return !stem || RESERVED_ON_WINDOWS.test(stem) ? `svag${stem && `-${stem}`}` : stem;
}

export interface Export {
  name: string;
  /** Large formats are read from the store as they are iterated. */
  chunks: Iterable<string | Uint8Array>;
  warnings: string[];
}

type Writer = (job: Job) => Export['chunks'] | Promise<Export['chunks']>;

function* read<Run>(specs: RunSpec[], get: (spec: RunSpec) => Run | undefined): Generator<Run> {
  for (const spec of specs) {
    const run = get(spec);
    if (run) yield run;
  }
}

/** An experiment's finished runs; with `bestSteps`, only those of the best steps. */
function specsOf(job: Job, id: number): RunSpec[] {
  const specs = job.context.store.runs.specs(id);
  if (!job.request.comparison.bestSteps || !specs.length) return specs;
  const best = rankingOf(job).groups.flatMap(({ rows }) => rows.map(({ ref }) => ref));
  return specs.filter((run) =>
    best.some((ref) => isSameSeries(ref, { experiment: id, series: seriesKey(run) })),
  );
}

function storedRuns(job: Job, { id }: Experiment): Iterable<Omit<RunResult, 'x'>> {
  const { store } = job.context;
  return read(specsOf(job, id), (spec) => store.runs.outcome(id, spec));
}

/** The first experiment's finished runs, narrowed to the request's series and seed if it has them. */
function chosenRuns(job: Job): RunSpec[] {
  const [{ series, seed }, { id, name }] = [job.request, job.experiments[0]];
  const specs = specsOf(job, id);
  const chosen = specs.filter(
    (run) => (!series || seriesKey(run) === series.series) && run.seed === (seed ?? run.seed),
  );
  if (chosen.length) return chosen;
  const what = specs.length
    ? `no finished run${series ? ' of the chosen series' : ''}${seed === undefined ? '' : ` with seed ${seed}`}`
    : 'no finished run yet';
  throw new InputError(`"${name}" has ${what}.`);
}

function rankingOf(job: Job): Ranking {
  const ranking = rankingFor(job);
  if (!ranking.groups.length) throw new InputError('No run has finished yet, so there is nothing to rank.');
  return ranking;
}

/** Fonts and the PDF and PNG writers are loaded only for the formats that draw. */
function drawn(format: 'svg' | 'pdf' | 'png' | 'pgfplots' | 'html'): Writer {
  return async (job) => [await (await import('./pictures.ts')).PICTURES[format](job)];
}

function model(format: 'weights' | 'best-weights' | 'liblinear'): Writer {
  return async (job) => (await import('./model/writers.ts')).MODEL_WRITERS[format](job, chosenRuns(job));
}

const WRITERS: Record<ExportFormat, Writer> = {
  svg: drawn('svg'),
  pdf: drawn('pdf'),
  png: drawn('png'),
  pgfplots: drawn('pgfplots'),
  html: drawn('html'),
  'ranking-csv': (job) => [rankingCsv(rankingOf(job))],
  'ranking-latex': (job) => [rankingLatex(rankingOf(job))],
  'table-csv': (job) => [problemTableCsv(rankingOf(job))],
  'table-latex': (job) => [problemTableLatex(rankingOf(job))],
  csv: (job) =>
    tracesCsv(job.experiments, (experiment) => storedRuns(job, experiment), job.context.recordedIn),
  json: (job) => tracesJson(job.experiments[0], storedRuns(job, job.experiments[0])),
  'best-weights': model('best-weights'),
  liblinear: model('liblinear'),
  weights: model('weights'),
  sweep: (job) => [sweepFile(job.experiments[0])],
  async numpy(job) {
    const { numpyScript } = await import('./numpy/script.ts');
    const [experiment] = job.experiments;
    const isShown = (run: RunSpec): boolean =>
      !job.request.comparison.hidden.some((ref) =>
        isSameSeries(ref, { experiment: experiment.id, series: seriesKey(run) }),
      );
    const runs = chosenRuns(job);
    return [await numpyScript(job.context, experiment, runs.find(isShown) ?? runs[0])];
  },
};

/** A bad request throws here, before any chunk is written. */
export async function exportOf(context: LabContext, asked: ExportRequest): Promise<Export> {
  const view = asked.view === 'map' ? undefined : (asked.view ?? asked.comparison.view);
  const request = { ...asked, comparison: { ...asked.comparison, view } };
  const { format, comparison, series } = request;
  const { of, suffix } = EXPORT_FORMATS[format];
  const isOfOne = of === 'experiment' || of === 'run';
  const experiments = experimentsOf(
    context,
    isOfOne ? [series?.experiment ?? comparison.experiments[0]] : comparison.experiments,
  );
  const fault =
    (view === 'cost' || view === 'landscape') && comparison.by && faultOfBy(comparison.by, experiments);
  if (fault && of === 'figure') throw new InputError(fault);
  const warnings = format === 'sweep' || format === 'numpy' ? [] : describeIncomplete(experiments);
  const chunks = await WRITERS[format]({ context, request, experiments, warnings });
  const ids = String(experiments.map(({ id }) => id));
  const study = listStudies(context.store).find((one) => String(one.comparison.experiments) === ids);
  const title = comparison.edits?.title
    ? plainText(typedText(comparison.edits.title))
    : (study?.name ?? titleOf(experiments));
  return { name: fileStem(title) + suffix, chunks, warnings };
}
