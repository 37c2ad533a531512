import type { SeriesTraces } from '../../src-shared/sweeps/experiment.ts';
import { seriesKey, type RunResult, type RunSpec, type RunStatus } from '../../src-shared/sweeps/run.ts';
import { TRACE_COLUMNS, type Trace, type TraceColumn } from '../../src-shared/sweeps/trace.ts';
import { fromBlob, toBlob } from './blobs.ts';
import type { Connection } from './connection.ts';
import { ensureSeries, findSeries, listSeries } from './series.ts';

export interface TraceFilter {
  columns?: readonly TraceColumn[];
  /** Values of `seriesKey`. */
  series?: readonly string[];
}

interface Row {
  id: number;
  seed: number;
  status: RunStatus;
}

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
  add(experiment: number, runs: readonly RunResult[]): void {
    const sql = this.#sql;
    sql.write(() => {
      for (const run of runs) this.#insert(ensureSeries(sql, experiment, run), run);
      const diverged = runs.filter(({ status }) => status === 'diverged').length;
      sql.run(
        `UPDATE experiments SET runs_done = runs_done + @done, runs_diverged = runs_diverged + @diverged,
           runs_total = max(runs_total, runs_done + @done) WHERE id = @experiment`,
        { done: runs.length, diverged, experiment },
      );
    });
  }

  /** Which runs are stored, series by series. */
  specs(experiment: number): RunSpec[] {
    return listSeries(this.#sql, experiment).flatMap(({ id, spec }) =>
      this.#rows(id).map(({ seed }) => ({ ...spec, seed })),
    );
  }

  traces(experiment: number, { columns = TRACE_COLUMNS, series }: TraceFilter = {}): SeriesTraces[] {
    return this.#sql.read(() =>
      listSeries(this.#sql, experiment, series).map(({ id, spec }) => ({
        ...spec,
        runs: this.#traces(id, columns),
      })),
    );
  }

  /** One run, with its final iterate. */
  get(experiment: number, run: RunSpec): RunResult | undefined {
    const row = this.#row(experiment, run);
    const iterate = row && this.#sql.get<{ x: Buffer }>('SELECT x FROM iterates WHERE run_id = ?', row.id);
    return row && iterate && { ...this.#outcome(run, row), x: fromBlob(iterate.x) };
  }

  /** One run, without its final iterate. */
  outcome(experiment: number, run: RunSpec): Omit<RunResult, 'x'> | undefined {
    const row = this.#row(experiment, run);
    return row && this.#outcome(run, row);
  }

  #outcome({ method, theta, step }: RunSpec, { id, seed, status }: Row): Omit<RunResult, 'x'> {
    return { method, theta, step, seed, status, trace: this.#trace(id) };
  }

  #insert(series: number, { seed, status, trace, x }: RunResult): void {
    const id = this.#sql.run(
      'INSERT INTO runs (series_id, seed, status) VALUES (?, ?, ?)',
      series,
      seed,
      status,
    );
    for (const metric of TRACE_COLUMNS) {
      const values = trace[metric];
      if (values) this.#sql.run('INSERT INTO traces VALUES (?, ?, ?)', id, metric, toBlob(values));
    }
    this.#sql.run('INSERT INTO iterates VALUES (?, ?)', id, toBlob(x));
  }

  #row(experiment: number, run: RunSpec): Row | undefined {
    const series = findSeries(this.#sql, experiment, seriesKey(run)) ?? null;
    return this.#sql.get(
      'SELECT id, seed, status FROM runs WHERE series_id = ? AND seed = ?',
      series,
      run.seed,
    );
  }

  #rows(series: number): Row[] {
    return this.#sql.all('SELECT id, seed, status FROM runs WHERE series_id = ? ORDER BY seed', series);
  }

  #traces(series: number, columns: readonly TraceColumn[]): SeriesTraces['runs'] {
    const rows = this.#sql.all<Omit<Row, 'id'> & (Column | Record<keyof Column, null>)>(
      `SELECT seed, status, metric, data
       FROM runs LEFT JOIN traces ON run_id = id AND metric IN (${columns.map(() => '?')})
       WHERE series_id = ? ORDER BY seed`,
      ...columns,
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
