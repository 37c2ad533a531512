import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { changedSettings, methodName, type Method } from '../../src-shared/methods/methods.ts';
import type { RunResult } from '../../src-shared/sweeps/run.ts';
import {
  columnsOf,
  convergenceOf,
  TRACE_COLUMNS,
  type BuiltInColumn,
  type RecordedColumn,
  type Trace,
} from '../../src-shared/sweeps/trace.ts';
import { passesOf } from '../../src-shared/sweeps/cost.ts';
import { asWritten } from '../../src-shared/sweeps/sweep.ts';
import { offers } from '../analysis/metrics.ts';
import { positionsOf } from '../analysis/samples.ts';
import { csvCells, exactNumber } from './csv.ts';

export type StoredRun = Omit<RunResult, 'x'>;

const CSV_NAMES: Record<BuiltInColumn, string> = {
  gradientNorm: 'gradient_norm',
  objective: 'objective',
  relativeDistance: 'relative_distance',
  evaluations: 'evaluations',
  theta: 'adaptive_theta',
  nonzeroWeights: 'nonzero_weights',
  distance: 'distance',
  residual: 'residual',
  tableResidual: 'table_residual',
  testLoss: 'test_loss',
  testError: 'test_error',
  passes: 'passes',
};
const MAIN_COLUMNS: BuiltInColumn[] = ['gradientNorm', 'objective', 'relativeDistance'];

export function settingsText(method: Method): string {
  return changedSettings(method)
    .map(([key, value]) => `${key}=${value}`)
    .join(' ');
}

/** A run's trace with the position of each point, and with its evaluations even where they equal the iteration. */
function tableOf(
  experiment: Experiment,
  { method, trace }: StoredRun,
): StoredRun['trace'] & Record<'iteration' | 'epoch' | 'passes', Float64Array> {
  const points = convergenceOf(trace).length;
  const iteration = positionsOf(experiment, points, 'iterations');
  const epoch = positionsOf(experiment, points, 'epochs');
  const passes = passesOf({ method, trace }, experiment.facts.n, experiment.sweep.pointsPerEpoch);
  const columns: Trace = { evaluations: iteration, ...trace, passes };
  return {
    iteration,
    epoch,
    ...Object.fromEntries(columnsOf(columns).map((name) => [name, columns[name]])),
    passes,
  };
}

/** A cell is empty for a column that the run does not have. */
function cellsAt(point: number, columns: (Float64Array | undefined)[]): string {
  return columns.map((values) => (values ? exactNumber(values[point]) : '')).join(',');
}

/** One row for each run and trace point, a run at a time. */
export function* tracesCsv(
  experiments: Experiment[],
  runsOf: (experiment: Experiment) => Iterable<StoredRun>,
  recordedIn: (experiment: Experiment) => RecordedColumn[],
): Generator<string> {
  const recorded = [...new Set(experiments.flatMap(recordedIn))].sort();
  const columns = TRACE_COLUMNS.filter((name) =>
    experiments.some((experiment) => offers({ experiment }, name)),
  );
  const main = columns.filter((name) => MAIN_COLUMNS.includes(name));
  const extra = columns.filter((name) => !MAIN_COLUMNS.includes(name) && name !== 'passes');
  const isOverlay = experiments.length > 1;
  yield `${[
    'method,theta,step,seed,iteration,epoch',
    ...[...main, ...extra].map((name) => CSV_NAMES[name]),
    'method_settings,status',
    ...(isOverlay ? ['experiment,experiment_name'] : []),
    // These come last, so that the other columns keep the places that scripts know.
    csvCells([CSV_NAMES.passes, ...recorded]),
  ].join(',')}\n`;

  for (const experiment of experiments) {
    for (const run of runsOf(experiment)) {
      const table = tableOf(experiment, run);
      const numbers = [table.iteration, table.epoch, ...[...main, ...extra].map((name) => table[name])];
      const last = [table.passes, ...recorded.map((name) => table[name])];
      const before = csvCells([methodName(run.method), run.theta, run.step, run.seed]);
      const after = csvCells([
        settingsText(run.method),
        run.status,
        ...(isOverlay ? [experiment.id, experiment.name] : []),
      ]);
      let rows = '';
      for (let point = 0; point < table.iteration.length; point++) {
        rows += `${before},${cellsAt(point, numbers)},${after},${cellsAt(point, last)}\n`;
      }
      yield rows;
    }
  }
}

/** JSON has no NaN or Infinity, so they go as strings. */
function jsonNumbers(values: Float64Array): string {
  const spell = (value: number): string => (Number.isFinite(value) ? exactNumber(value) : `"${value}"`);
  return `[${Array.from(values, spell).join(',')}]`;
}

/** One JSON object, written a run at a time. */
export function* tracesJson(experiment: Experiment, runs: Iterable<StoredRun>): Generator<string> {
  const { id, name, kind, status, runsDone, runsTotal, tags, notes, createdAt, appVersion, sweep, facts } =
    experiment;
  const head = {
    id,
    name,
    kind,
    status,
    runsDone,
    runsTotal,
    tags,
    notes,
    createdAt,
    appVersion,
    sweep,
    facts,
  };
  yield `${JSON.stringify(head).slice(0, -1)},"runs":[`;
  let separator = '';
  for (const run of runs) {
    const methodSettings = Object.fromEntries(
      Object.entries(run.method).filter(([key]) => key !== 'name' && key !== 'source'),
    );
    const fields = {
      method: methodName(run.method),
      methodSettings,
      theta: run.theta,
      step: run.step,
      seed: run.seed,
      status: run.status,
    };
    const trace = Object.entries(tableOf(experiment, run)).map(
      ([key, values]) => `${JSON.stringify(key)}:${jsonNumbers(values)}`,
    );
    yield `${separator}\n${JSON.stringify(fields).slice(0, -1)},"trace":{${trace.join(',')}}}`;
    separator = ',';
  }
  yield '\n]}\n';
}

/** Under the experiment's present name, with every default written out. */
export function sweepFile({ name, sweep }: Experiment): string {
  return `${JSON.stringify(Object.assign({ name }, asWritten(sweep), { name }), null, 2)}\n`;
}
