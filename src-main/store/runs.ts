import type { SeriesTraces } from '../../src-shared/sweeps/experiment.ts';
import { seriesKey, type RunResult, type RunSpec, type RunStatus } from '../../src-shared/sweeps/run.ts';
import {
  recordedColumn,
  type RecordedColumn,
  type Trace,
  type TraceColumn,
} from '../../src-shared/sweeps/trace.ts';
import { fromBlob } from './blobs.ts';
import type { Connection } from './connection.ts';
import { countIn, insertRun, type NewRun, type Origin } from './run-rows.ts';
import { findSeries, listSeries } from './series.ts';

export interface TraceFilter {
  /** By default all. */
  columns?: readonly TraceColumn[];
  /** Values of `seriesKey`. */
  series?: readonly string[];
}

export interface ListedRun {
  spec: RunSpec;
  origin: Origin;
  hasWeights: boolean;
  isSetAside: boolean;
}

/** Only a merge reads the runs that are set aside. */
interface Reach {
  evenAside?: boolean;
}

interface Row {
  /** The run that holds its numbers: itself, or the one that it was taken from. */
  holder: number;
  seed: number;
  status: RunStatus;
  hasWeights: number;
}

const HOLDER = 'coalesce(holder_id, id)';
const ofSeries = ({ evenAside }: Reach = {}): string =>
  `series_id = ?${evenAside ? '' : ' AND NOT is_set_aside'}`;

interface Column {
  metric: TraceColumn;
  data: Buffer;
}

export class Runs {
  readonly #sql: Connection;

  constructor(sql: Connection) {
    this.#sql = sql;
  }

  /** Commits the runs together. None of them may be stored yet. */
  add(experiment: number, runs: readonly NewRun[]): void {
    const sql = this.#sql;
    sql.write(() =>
      countIn(
        sql,
        experiment,
        runs.map((run) => insertRun(sql, experiment, run)).filter(({ isSetAside }) => !isSetAside),
      ),
    );
  }

  /** The stored runs, with how each came about. */
  list(experiment: number, reach?: Reach): ListedRun[] {
    return listSeries(this.#sql, experiment).flatMap(({ id, spec }) =>
      this.#sql
        .all<Omit<Origin, 'isFinal'> & Record<'seed' | 'isFinal' | 'hasWeights' | 'isSetAside', number>>(
          `SELECT seed, numerics, conditions, epochs, is_final AS isFinal, has_weights AS hasWeights,
             is_set_aside AS isSetAside
           FROM runs WHERE ${ofSeries(reach)} ORDER BY seed`,
          id,
        )
        .map(({ seed, hasWeights, isSetAside, ...origin }) => ({
          spec: { ...spec, seed },
          origin: { ...origin, isFinal: origin.isFinal === 1 },
          hasWeights: hasWeights === 1,
          isSetAside: isSetAside === 1,
        })),
    );
  }

  /** Which runs are stored, series by series. */
  specs(experiment: number): RunSpec[] {
    return listSeries(this.#sql, experiment).flatMap(({ id, spec }) =>
      this.#sql
        .all<{ seed: number }>(`SELECT seed FROM runs WHERE ${ofSeries()} ORDER BY seed`, id)
        .map(({ seed }) => ({ ...spec, seed })),
    );
  }

  traces(experiment: number, { columns, series }: TraceFilter = {}): SeriesTraces[] {
    return this.#sql.read(() =>
      listSeries(this.#sql, experiment, series).map(({ id, spec }) => ({
        ...spec,
        runs: this.#traces(id, columns),
      })),
    );
  }

  /** The columns that method files have recorded in any of the experiment's runs, by name. */
  recorded(experiment: number): RecordedColumn[] {
    return this.#sql
      .all<{ metric: RecordedColumn }>(
        `SELECT DISTINCT metric
         FROM series JOIN runs ON series_id = series.id JOIN traces ON run_id = coalesce(holder_id, runs.id)
         WHERE experiment_id = ? AND NOT is_set_aside AND metric GLOB ? ORDER BY metric`,
        experiment,
        recordedColumn('*'),
      )
      .map(({ metric }) => metric);
  }

  /** One run, with its final iterate; undefined too when that was not kept. */
  get(experiment: number, run: RunSpec, reach?: Reach): RunResult | undefined {
    const row = this.#row(experiment, run, reach);
    if (!row?.hasWeights) return undefined;
    const iterate = this.#sql.get<{ x: Buffer }>('SELECT x FROM iterates WHERE run_id = ?', row.holder);
    return iterate && { ...this.#outcome(run, row), x: fromBlob(iterate.x) };
  }

  /** One run, without its final iterate. */
  outcome(experiment: number, run: RunSpec, reach?: Reach): Omit<RunResult, 'x'> | undefined {
    const row = this.#row(experiment, run, reach);
    return row && this.#outcome(run, row);
  }

  #outcome({ method, theta, step }: RunSpec, { holder, seed, status }: Row): Omit<RunResult, 'x'> {
    return { method, theta, step, seed, status, trace: this.#trace(holder) };
  }

  #row(experiment: number, run: RunSpec, reach?: Reach): Row | undefined {
    const series = findSeries(this.#sql, experiment, seriesKey(run)) ?? null;
    return this.#sql.get(
      `SELECT ${HOLDER} AS holder, seed, status, has_weights AS hasWeights FROM runs WHERE ${ofSeries(reach)} AND seed = ?`,
      series,
      run.seed,
    );
  }

  #traces(series: number, columns?: readonly TraceColumn[]): SeriesTraces['runs'] {
    const isChosen = columns ? `AND metric IN (${columns.map(() => '?')})` : '';
    const rows = this.#sql.all<Pick<Row, 'seed' | 'status'> & (Column | Record<keyof Column, null>)>(
      `SELECT seed, status, metric, data
       FROM runs LEFT JOIN traces ON run_id = ${HOLDER} ${isChosen}
       WHERE ${ofSeries()} ORDER BY seed`,
      ...(columns ?? []),
      series,
    );
    const runs: SeriesTraces['runs'] = [];
    for (const { seed, status, metric, data } of rows) {
      if (runs.at(-1)?.seed !== seed) runs.push({ seed, status, trace: {} });
      if (metric) runs[runs.length - 1].trace[metric] = fromBlob(data);
    }
    return runs;
  }

  #trace(run: number): Trace {
    const rows = this.#sql.all<Column>('SELECT metric, data FROM traces WHERE run_id = ?', run);
    return Object.fromEntries(rows.map(({ metric, data }) => [metric, fromBlob(data)]));
  }
}
