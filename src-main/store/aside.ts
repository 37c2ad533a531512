import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { NUMERICS } from '../../src-shared/sweeps/numerics.ts';
import { seriesKey, type RunSpec } from '../../src-shared/sweeps/run.ts';
import type { Connection } from './connection.ts';
import { countIn, FITS, type RunRow } from './run-rows.ts';
import { ensureSeries, findSeries, listSeries } from './series.ts';

const OF_EXPERIMENT = 'series_id IN (SELECT id FROM series WHERE experiment_id = @experiment)';

/**
 * A run that is to be computed again is set aside: it counts as missing and is not read, but stays until its successor
 * is stored. Call these inside a transaction.
 */
export class RunsAside {
  readonly #sql: Connection;

  constructor(sql: Connection) {
    this.#sql = sql;
  }

  /** Sets aside the runs that do not fit the new number of epochs, and brings back those that do. */
  changeEpochs(experiment: number, from: number, epochs: number): void {
    this.#sql.run(`UPDATE runs SET epochs = @from WHERE epochs IS NULL AND ${OF_EXPERIMENT}`, {
      experiment,
      from,
    });
    this.#sql.run(`UPDATE runs SET is_set_aside = NOT ${FITS} WHERE ${OF_EXPERIMENT}`, {
      experiment,
      epochs,
    });
    this.#recount(experiment);
  }

  /** Hands the runs of more than `epochs` to another experiment. Their numbers are not copied. */
  moveLonger(experiment: number, epochs: number, to: { id: number; epochs: number }): void {
    for (const { id, spec } of listSeries(this.#sql, experiment)) {
      const series = ensureSeries(this.#sql, to.id, spec);
      this.#sql.run('UPDATE runs SET series_id = ? WHERE series_id = ? AND epochs > ?', series, id, epochs);
    }
    this.changeEpochs(to.id, to.epochs, to.epochs);
  }

  /** The epochs of the longest run that is set aside, or 0. */
  longest(experiment: number): number {
    const select = `SELECT max(epochs) AS epochs FROM runs WHERE is_set_aside AND ${OF_EXPERIMENT}`;
    return this.#sql.get<{ epochs: number | null }>(select, { experiment })?.epochs ?? 0;
  }

  /** The fewest epochs that the experiment can go back to: those of the shortest run that waits for a longer one. */
  earlierEpochs({ id, sweep }: Pick<Experiment, 'id' | 'sweep'>): number | null {
    const select = `SELECT min(epochs) AS epochs FROM runs
      WHERE is_set_aside AND NOT is_final AND epochs < @epochs AND ${OF_EXPERIMENT}`;
    const row = this.#sql.get<{ epochs: number | null }>(select, { experiment: id, epochs: sweep.epochs });
    return row?.epochs ?? null;
  }

  otherNumerics(experiment: number): void {
    this.#sql.run(`UPDATE runs SET is_set_aside = 1 WHERE numerics != ${NUMERICS} AND ${OF_EXPERIMENT}`, {
      experiment,
    });
    this.#recount(experiment);
  }

  these(experiment: number, runs: RunSpec[]): void {
    if (runs.length === 0) return;
    for (const run of runs) {
      const series = findSeries(this.#sql, experiment, seriesKey(run)) ?? null;
      this.#sql.run('UPDATE runs SET is_set_aside = 1 WHERE series_id = ? AND seed = ?', series, run.seed);
    }
    this.#recount(experiment);
  }

  has(experiment: number): boolean {
    return Boolean(
      this.#sql.get(`SELECT 1 FROM runs WHERE is_set_aside AND ${OF_EXPERIMENT}`, { experiment }),
    );
  }

  /** Removes the runs that got no successor, as when a recomputed tuning tries other steps. */
  discard(experiment: number): void {
    if (this.has(experiment))
      this.#sql.run(`DELETE FROM runs WHERE is_set_aside AND ${OF_EXPERIMENT}`, { experiment });
  }

  #recount(experiment: number): void {
    const sql = this.#sql;
    sql.run(
      "UPDATE experiments SET runs_done = 0, runs_diverged = 0, runs_reused = 0, runs_by_numerics = '{}' WHERE id = ?",
      experiment,
    );
    const select = `SELECT status, numerics, holder_id AS holder FROM runs WHERE NOT is_set_aside AND ${OF_EXPERIMENT}`;
    countIn(sql, experiment, sql.all<RunRow>(select, { experiment }));
  }
}
